/** The choice among quota paths that a fitted stock's rescue leads with. */
import type { RebuildingChoice, RebuildingChoices } from '../../../analyses/rescue/choices.js';
import { percent } from '../../../format.js';
import { present } from '../../../note.js';
import type { Findings, Plot, Table } from '../../findings.js';
import type { RescueResult } from '../../results.js';
import { limitText, timeAxis } from '../futures.js';
import { amount, measured, seasonsText } from '../words.js';

export function targetText({ rescue, setting, units }: RescueResult): string {
  return setting.limitShare === null
    ? amount(rescue.target, units)
    : `${percent(rescue.target / setting.reference.stockAtMsy)} of the MSY level`;
}

/** When so many seasons have passed. */
const whenText = ({ setting: { firstYear }, units }: RescueResult, seasons: number): string =>
  firstYear === null ? `${units.season} ${seasons}` : String(firstYear + seasons);

/** The mildest path that is more likely than not to be at the target at the deadline. Where no wait is safe, it is a cut. */
const mildest = ({ safeWait }: RescueResult, { paths }: RebuildingChoices): number =>
  paths.findIndex(({ chance }, place) => chance >= 0.5 && (place > 0 || Boolean(safeWait)));

function waitSentence(result: RescueResult): string {
  const { units, safeWait, riskToday, riskGoal, waiting } = result;
  const goal = `the goal of ${percent(riskGoal)}`;
  if (riskToday > riskGoal)
    return `Cut now: the chance that the stock is below the limit (${limitText(result)}) is already ${percent(riskToday)}, above ${goal}.`;
  if (!safeWait) return `Cut now: another ${units.season} at today’s share of the stock takes the risk past ${goal}.`;
  return safeWait === waiting.length - 1
    ? `At today’s share of the stock, the risk keeps within ${goal} for at least ${seasonsText(safeWait, units)}.`
    : `A cut can wait ${seasonsText(safeWait, units)} with the risk kept within ${goal}.`;
}

export function choiceSentences(result: RescueResult, choices: RebuildingChoices): string[] {
  const { units, safeWait } = result;
  const { paths, today, by } = choices;
  const [place, deadline, target] = [mildest(result, choices), whenText(result, by), targetText(result)];
  const outcome = ({ recovered, chance }: RebuildingChoice): string =>
    `${recovered ? `rebuilds the stock to ${target} in ${whenText(result, recovered)}` : `keeps the stock above ${target}`}, with a chance of ${percent(chance)} in ${deadline}`;
  const uncut = `quota of ${amount(paths[0].quotas[0], units)} ${outcome(paths[0])}.`;
  const path = paths[place];
  const choice =
    place < 0
      ? `No path is likely to work: even under closure, the chance that the stock is at ${target} in ${deadline} is ${percent(paths[paths.length - 1].chance)}.`
      : place === 0
        ? `Today’s ${uncut}`
        : `The mildest path that is likely to work is to ${path.name.toLowerCase()}. That ${outcome(path)}, and gives up ${path.givenUp > 0 ? amount(path.givenUp, units, 2) : 'no catch'}.`;
  return present(
    ...(safeWait ? [choice, waitSentence(result)] : [waitSentence(result), choice]),
    place > 0 && paths[0].chance >= 0.5 && `It is the risk goal that asks for a cut: today’s ${uncut}`,
    `The chance that the stock is at that level today is ${percent(today)}.`,
  );
}

export function choiceFigures(result: RescueResult, choices: RebuildingChoices): Findings['figures'] {
  const { safeWait, units, waiting } = result;
  const path = choices.paths[mildest(result, choices)];
  return present(
    path && { label: 'Mildest likely path', value: path.name },
    path?.recovered && { label: 'Rebuilt in', value: whenText(result, path.recovered) },
    {
      label: 'Safe to wait',
      value: safeWait
        ? `${seasonsText(safeWait, units)}${safeWait === waiting.length - 1 ? ' or more' : ''}`
        : 'No: cut now',
      tone: safeWait ? 'plain' : 'bad',
    },
  );
}

export function choicesTable(result: RescueResult, choices: RebuildingChoices): Table {
  const { units, setting } = result;
  const deadline = whenText(result, choices.by);
  return {
    kind: 'table',
    title: 'The rebuilding choice',
    columns: [
      { label: 'Path' },
      { label: measured('First quota', units) },
      { label: setting.firstYear === null ? `Rebuilt after ${units.season}` : 'Rebuilt in', format: 'plain' },
      { label: `Chance in ${deadline}`, format: 'percent' },
      { label: measured('Given up by then', units), digits: 2 },
      { label: measured('Catch expected by then', units), digits: 2 },
    ],
    rows: choices.paths.map(({ name, quotas, recovered, chance, givenUp, caught }) => [
      name,
      quotas[0],
      recovered === null ? 'No' : recovered === 0 ? 'Already' : (setting.firstYear ?? 0) + recovered,
      chance,
      givenUp,
      caught,
    ]),
    highlight: mildest(result, choices) < 0 ? undefined : mildest(result, choices),
    note: `The stock is rebuilt when it is more likely than not to be at ${targetText(result)}. What is given up is against the first row’s quotas, which a falling stock may not yield. Each path is held whatever later surveys show.`,
  };
}

export function choicesPlot(result: RescueResult, { paths, today, by }: RebuildingChoices): Plot {
  const first = result.setting.firstYear ?? 0;
  return {
    kind: 'plot',
    title: `The chance of being at ${targetText(result)}`,
    x: timeAxis(result),
    y: { label: 'Chance', format: 'percent', min: 0, max: 1 },
    series: paths.map(({ name, chanceBySeason }, colour) => {
      const y = [today, ...chanceBySeason];
      return { name, style: 'line', x: y.map((_, t) => first + t), y, colour };
    }),
    marks: [
      { axis: 'y', at: 0.5, label: 'Rebuilt', tone: 'good' },
      { axis: 'x', at: first + by, label: 'Deadline', tone: 'plain' },
    ],
  };
}
