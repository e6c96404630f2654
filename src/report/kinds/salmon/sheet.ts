/** The advice for salmon: one run, one goal, and their difference. */
import { NEAR_MSY } from '../../../stocks/salmon/escapement.js';
import type { RunAdvice } from '../../../analyses/salmon.js';
import { figure, listed, percent } from '../../../format.js';
import { present } from '../../../note.js';
import type { Findings, Plot, Table } from '../../findings.js';
import type { RecruitmentFit } from '../../results.js';
import { setBySentence, type Advised } from '../../findings/advise/quota.js';
import { quotaDigits } from '../../findings/advise/scenarios.js';
import { alarmColumn, amount, amountAxis, measured, modelTitle } from '../../findings/words.js';

export type SalmonAdvised = Advised & { advice: RunAdvice; fit: RecruitmentFit };

export const isSalmon = (result: Advised): result is SalmonAdvised => result.fit.kind === 'spawner-recruit';

/** Enough to print a difference of two rounded figures whole. */
const EXACT = 6;

function leadSentence({ advice: { quota, escapementGoal: goal, run, year }, units }: SalmonAdvised): string {
  const lead = `Advised for ${year ?? 'the next run'}:`;
  const size = `${run.given ? 'the stated' : 'an expected'} run of ${amount(run.estimate, units, EXACT)}`;
  if (goal === null) return `${lead} no fishing of ${size}.`;
  if (!quota) return `${lead} no fishing, since ${size} does not reach the escapement goal of ${amount(goal, units)}.`;
  return `${lead} an escapement goal of ${amount(goal, units, EXACT)} and a quota of ${amount(quota, units, EXACT)}, from ${size}.`;
}

function goalSentence(result: SalmonAdvised): string {
  const { advice, goal, units } = result;
  const best = 'The goal is the escapement with the most expected yield';
  if (advice.setBy === 'rule') return `${best}.`;
  if (advice.setBy !== 'risk-goal' || goal.rules.join() !== 'escapement') return setBySentence(result);
  return advice.escapementGoal === advice.bestEscapement
    ? `${best}, and it keeps the risk goal of ${percent(goal.risk)}.`
    : `The risk goal of ${percent(goal.risk)} set it: the most expected yield would come from ${amount(advice.bestEscapement, units)} spawners.`;
}

function runSentence({ advice: { run, quota, escapementGoal }, units }: SalmonAdvised): string {
  const span = `The run may turn out from ${figure(run.lower, 2)} to ${amount(run.upper, units, 2)}`;
  if (escapementGoal === null) return `${span}.`;
  return quota
    ? `${span}, and the chance that it falls short of the goal is ${percent(Math.max(1e-4, run.belowGoal))}. Set the final catch as the fish are counted.`
    : `${span}, and the chance that it passes the goal is ${percent(Math.max(1e-4, 1 - run.belowGoal))}. Fish only what is counted beyond the goal.`;
}

export function salmonAnswer(result: SalmonAdvised): string[] {
  const { lower, upper, chance } = result.advice.escapementRange;
  return [
    leadSentence(result),
    goalSentence(result),
    `The goal’s range is ${figure(lower)} to ${amount(upper, result.units)}: within it, the chance of ${percent(NEAR_MSY)} of MSY is ${percent(chance)} or more.`,
    runSentence(result),
  ];
}

export function salmonFigures({ advice: { run, escapementGoal, quota }, units }: SalmonAdvised): Findings['figures'] {
  return present(
    { label: run.given ? 'Stated run' : 'Expected run', value: amount(run.estimate, units, EXACT) },
    escapementGoal !== null && { label: 'Escapement goal', value: amount(escapementGoal, units, EXACT) },
    { label: 'Quota', value: amount(quota ?? 0, units, EXACT) },
  );
}

export function salmonScenarios({ scenarios, advice, units }: SalmonAdvised): Table {
  const { run, escapementRange, year } = advice;
  return {
    kind: 'table',
    title: `Catch scenarios${year === null ? '' : ` for ${year}`}`,
    columns: [
      { label: 'Option' },
      { label: measured('Quota', units) },
      { label: 'Share of the run', format: 'percent' },
      { label: measured('Spawners left', units) },
      { label: measured('Their mean return', units), digits: 2 },
      alarmColumn('Chance of too few spawners', 'Too few spawners'),
    ],
    rows: scenarios.map(({ name, quota, escapement = null, expectedReturn = null, tooFewSpawners = null }) => [
      name,
      quota,
      Math.min(1, quota / run.estimate),
      escapement,
      expectedReturn,
      tooFewSpawners,
    ]),
    digits: scenarios.map(quotaDigits),
    highlight: 0,
    note: `At a run of ${amount(run.estimate, units, EXACT)}. The last column is the chance of under ${figure(escapementRange.lower)} spawners if the quota is taken whatever the run turns out to be.`,
  };
}

export function runTable({ advice: { byRun, run }, units }: SalmonAdvised): Table {
  return {
    kind: 'table',
    title: 'From the run to the catch',
    columns: [
      { label: measured('If the run is', units), digits: EXACT },
      { label: measured('Catch', units), digits: EXACT },
      { label: 'Share of the run', format: 'percent' },
      { label: 'Chance of at least this run', format: 'percent' },
    ],
    rows: byRun.map((row) => [row.run, row.catch, row.catch / row.run, row.chance]),
    highlight: byRun.findIndex((row) => row.run === run.estimate),
  };
}

export function profilePlot({ advice, units }: SalmonAdvised): Plot {
  const { yieldProfile, escapementRange, escapementGoal } = advice;
  return {
    kind: 'plot',
    title: 'Optimal-yield profile',
    x: amountAxis('Spawners', units),
    y: { label: `Chance of ${percent(NEAR_MSY)} of MSY`, format: 'percent', min: 0, max: 1 },
    series: [
      { name: 'Chance', style: 'line', x: yieldProfile.escapement, y: yieldProfile.chance, colour: 0, quiet: true },
    ],
    marks: present(
      { axis: 'x', at: escapementRange.lower, to: escapementRange.upper, label: '', tone: 'good' },
      escapementGoal !== null && { axis: 'x', at: escapementGoal, label: 'Goal', tone: 'good' },
    ),
  };
}

/** Only a gap wider than this share is called a disagreement. */
const DISAGREEMENT = 0.2;

export function salmonCaveats({ advice: { byCurve, escapementGoal, run }, fit, units }: SalmonAdvised): string[] {
  const most = Math.max(...fit.broods.map(({ spawners }) => spawners));
  const goals = byCurve.map((curve) => curve.escapementGoal ?? 0);
  const { dominance } = fit;
  return present(
    dominance &&
      !fit.cycle &&
      `One line dominates: that of ${dominance.strongest.year} has typically had ${amount(dominance.strongest.spawners, units, 2)} spawners, and that of ${dominance.weakest.year} ${amount(dominance.weakest.spawners, units, 2)}. One goal assumes that every line could grow as large as any other, which would take the weak ones generations. The cycle analysis tests that.`,
    escapementGoal !== null &&
      escapementGoal > most &&
      `The goal is above any escapement on record (${amount(most, units)}), so what it yields is an extrapolation.`,
    Math.min(...goals) < (1 - DISAGREEMENT) * Math.max(...goals) &&
      `The curves disagree on the goal: ${listed(byCurve.map(({ model }, i) => `${modelTitle(model)} alone gives ${amount(goals[i], units, 2)}`))}.`,
    !run.given &&
      (fit.nextBroodCounted
        ? 'The run is forecast from its parents alone. If you have a better forecast or a count, give it with --run.'
        : 'The table does not show which spawners the next run comes from, so it is forecast from the last few. Give your own forecast with --run.'),
  );
}
