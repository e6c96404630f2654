/** What the advice for salmon has that others do not: the run, the range of the goal, and the catch at other runs. */
import {
  catchByRun,
  goalsOf,
  yieldProfile,
  type EscapementRange,
  type RunRow,
  type YieldProfile,
} from '../stocks/salmon/escapement.js';
import { firstSeason, type Today } from '../stocks/quota.js';
import type { Draw } from '../estimation/curve-fit.js';
import { estimateFrom, mean, type Estimate } from '../numerics/statistics.js';
import type { HarvestRule } from '../simulation/rules/catalogue.js';
import type { Strategy } from '../study/schema.js';

export interface RunAdvice {
  /** `given` is set for the manager's own figure. `belowGoal` is the chance that the run does not reach the goal. */
  run: Estimate & { given: boolean; belowGoal: number };
  escapementRange: EscapementRange;
  /** The escapement with the most expected yield, which is the goal unless a risk goal has raised it. */
  bestEscapement: number;
  yieldProfile: YieldProfile;
  byRun: RunRow[];
}

export function runAdvice(draws: Draw[], rule: HarvestRule | null, today: Today, given: boolean): RunAdvice {
  const [best] = goalsOf(draws);
  const runs = draws.map(({ stock }) => stock);
  const goal = firstSeason(rule, today).escapementGoal ?? best;
  const { lower, upper } = estimateFrom(runs);
  return {
    run: {
      estimate: today.start,
      lower: Math.min(lower, today.start),
      upper: Math.max(upper, today.start),
      given,
      belowGoal: mean(runs.map((run) => Number(run < goal))),
    },
    bestEscapement: best,
    ...yieldProfile(draws, best),
    byRun: catchByRun(runs, today.start, goal, (start) => firstSeason(rule, { ...today, start }).quota),
  };
}

export function rangeOptions({ escapementRange: { lower, upper }, run }: RunAdvice): Strategy[] {
  if (run.estimate <= lower) return [];
  return [
    { name: 'Top of the range', rule: 'escapement', escapement: upper },
    { name: 'Foot of the range', rule: 'escapement', escapement: lower },
  ];
}
