import { LOOKS_NORMAL } from '../../../analyses/rescue/rescue.js';
import { capitalised, figure, listed, percent } from '../../../format.js';
import { present } from '../../../note.js';
import type { Relaxations } from '../../../optimizers/rescue/plan.js';
import type { Block, Findings, Section } from '../../findings.js';
import type { RescueResult } from '../../results.js';
import { assumptionsSection, fitCaveat, modelCaveat, readingBlocks } from '../assumptions.js';
import { fanPanels } from '../futures.js';
import { amount, heading, seasonsText, text } from '../words.js';
import { branchesPlot, dockPanels, equilibriaTable, mapOf, planBlocks, waitingTable } from './charts.js';
import { choiceFigures, choiceSentences, choicesPlot, choicesTable, targetText } from './choices.js';

const share = (fraction: number): string => `${figure(100 * fraction)}%`;

export function rescueFindings(result: RescueResult): Findings {
  const { units, setting, choices, rebuilding } = result;
  const tipping = present(
    fateSentence(result),
    choices ? undefined : waitSentence(result),
    actingSentence(result),
    tippingSentence(result),
    dockSentence(result),
  );
  const map = [mapOf(result, 'chance'), waitingTable(result)];
  return {
    ...heading(result, choices ? 'rebuilding' : 'collapse and rescue'),
    answer: present(
      rebuilding && planSentence(result, rebuilding),
      ...(choices ? choiceSentences(result, choices) : tipping),
    ),
    figures: choices ? choiceFigures(result, choices) : tippingFigures(result),
    decision: choices ? [choicesTable(result, choices), choicesPlot(result, choices)] : map,
    caveats: present(
      fitCaveat(result),
      choices &&
        !result.safeWait &&
        'The quota advice keeps a risk goal only if you state one, so it may allow more catch than this.',
      result.threshold === null && 'This model lets any stock recover, however low it falls. A real one may not.',
      modelCaveat(result),
    ),
    sections: present<Section>(
      rebuilding?.plan && { heading: 'The rebuilding plan', blocks: planBlocks(result, rebuilding.plan) },
      {
        heading: 'From the dock',
        blocks: present<Block>(
          choices && text(`For the most typical draw of the fit, without noise. ${tipping.join(' ')}`),
          dockPanels(result),
          fanPanels(result, result.scenarios, 'stock'),
          fanPanels(result, result.scenarios, 'catch'),
        ),
      },
      {
        heading: 'Waiting, and then cutting',
        blocks: [
          ...(choices ? map : []),
          text(
            `On the map, a stock has recovered if it is at ${targetText(result)} after ${seasonsText(setting.seasons, units)}. Catch given up is against the cell with the most catch over that time.`,
          ),
          {
            kind: 'panels',
            title: 'Time and cost of each rescue',
            charts: [mapOf(result, 'seasons'), mapOf(result, 'catchGivenUp')],
          },
        ],
      },
      { heading: 'Equilibria', blocks: [branchesPlot(result), equilibriaTable(result)] },
      assumptionsSection(result),
    ),
    terminal: [...(rebuilding?.plan ? planBlocks(result, rebuilding.plan) : []), ...readingBlocks(result)],
  };
}

function tippingFigures({
  collapseSeason,
  safeWait,
  criticalFraction,
  waiting,
  units,
}: RescueResult): Findings['figures'] {
  return present(
    collapseSeason !== null && { label: `Collapse in ${units.season}`, value: String(collapseSeason), tone: 'bad' },
    safeWait !== waiting.length - 1 && {
      label: 'Safe to wait',
      value: safeWait ? seasonsText(safeWait, units) : 'No: cut now',
      tone: 'care',
    },
    criticalFraction !== null && { label: 'Critical fraction', value: share(criticalFraction) },
  );
}

const cutText = ({ rescue: { cut } }: RescueResult): string =>
  cut === 0 ? 'closing the fishery' : `a cut to ${share(cut)}`;

function waitSentence(result: RescueResult): string | undefined {
  const { safeWait, riskToday, riskGoal, waiting, setting, units } = result;
  if (safeWait === waiting.length - 1) return undefined;
  const aim =
    setting.replicates > 1
      ? `the risk within ${percent(riskGoal)}`
      : `the stock above its limit of ${amount(setting.limit, units)}`;
  if (riskToday > riskGoal) return 'Cut now: the stock is already below its limit.';
  if (safeWait === null) return `Cut now, and harder: even at once, ${cutText(result)} does not keep ${aim}.`;
  return safeWait === 0
    ? `Cut now: any wait fails to keep ${aim}.`
    : `To keep ${aim}, ${cutText(result)} can wait ${seasonsText(safeWait, units)} at most.`;
}

function fateSentence({
  rescue: { raised },
  collapseSeason,
  units,
  uncorrected,
  scenarios,
  setting,
}: RescueResult): string {
  if (collapseSeason !== null)
    return `Fished at ${share(raised)}, the stock collapses in ${units.season} ${collapseSeason}.`;
  const risk =
    setting.replicates > 1
      ? ` With noise, its chance of being below the limit reaches ${percent(scenarios[0].metrics.risk)}.`
      : '';
  return `Fished at ${share(raised)}, the stock does not collapse${risk ? ' without noise' : ''}: after ${seasonsText(setting.seasons, units)} it is ${amount(uncorrected.stock.at(-1) ?? NaN, units)}.${risk}`;
}

function actingSentence(result: RescueResult): string | undefined {
  const { rescue, units, setting, collapseSeason, lastSafeSeason, recoverySeasons, threshold } = result;
  if (collapseSeason === null) return undefined;
  const [cut, target] = [cutText(result), amount(rescue.target, units)];
  const way =
    recoverySeasons === null
      ? `is not enough to bring it back to ${target}`
      : `brings it back to ${target} in ${seasonsText(recoverySeasons, units)}`;
  if (threshold === null) return `From collapse, ${cut} ${way}.`;
  if (lastSafeSeason === null) return `${capitalised(cut)} does not save it, however soon it comes.`;
  return `${setting.replicates > 1 ? 'Without noise, the' : 'The'} point of no return is after ${seasonsText(lastSafeSeason, units)}; from there ${cut} ${way}.`;
}

function tippingSentence({
  criticalFraction,
  equilibrium,
  equilibria,
  threshold,
  rescue,
  units,
}: RescueResult): string {
  const below = threshold === null ? '' : `, and collapses from below ${amount(threshold, units)}`;
  const critical =
    criticalFraction === null ? '' : ` No stock survives a harvest fraction above ${share(criticalFraction)}.`;
  return `Under ${share(rescue.baseline)} the stock ${equilibria.at(-1)?.stable ? 'holds at' : 'swings about'} ${amount(equilibrium, units)}${below}.${critical}`;
}

function dockSentence({ uncorrected: { deceptiveSeasons }, units }: RescueResult): string | undefined {
  if (deceptiveSeasons.length === 0) return undefined;
  return `Until ${units.season} ${deceptiveSeasons.at(-1)} catches stay above ${percent(LOOKS_NORMAL)} of the usual, though the stock is already on its way to collapse.`;
}

function planSentence(
  { rescue, units, setting }: RescueResult,
  { by, plan, relax }: NonNullable<RescueResult['rebuilding']>,
): string {
  const goal = `${amount(rescue.target, units)} by ${units.season} ${by}`;
  if (plan) {
    const chance = setting.replicates > 1 ? `, with a chance of ${percent(plan.chance.estimate)}` : '';
    return `The best quota path that rebuilds to ${goal} starts at ${amount(plan.quotas[0], units)} and yields ${amount(plan.totalCatch, units)} in all${chance}.`;
  }
  const { probability, target, by: later, down, floor } = relax as Relaxations;
  const ways = present(
    later !== null && `allow until ${units.season} ${later}`,
    down !== null && `allow cuts of ${percent(down)} a ${units.season}`,
    floor !== null && `lower the floor to ${amount(floor, units)}`,
    probability !== null && `accept a chance of ${percent(probability)}`,
    target !== null && `lower the target to ${amount(target * rescue.target, units)}`,
  );
  return `No quota path rebuilds to ${goal}. ${ways.length > 0 ? `Any one of these would be enough: ${listed(ways, 'or')}.` : 'No single condition can be relaxed enough.'}`;
}
