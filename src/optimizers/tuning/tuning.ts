/** What is to be tuned, as plain data, and how a rule is scored on it. */
import { clamp, range } from '../../numerics/sequences.js';
import { sum } from '../../numerics/statistics.js';
import { BATCH_SIZE, drawBatches, type Sample } from '../../simulation/futures.js';
import { estimateMetric, riskBySeason } from '../../simulation/metrics.js';
import { isRandom, type Simulation } from '../../simulation/operating-model.js';
import type { PlainRule } from '../../simulation/rules/catalogue.js';
import { mergeTallies, tally, type MeasureName } from '../../simulation/tally.js';
import { goalRiskOf, smoothRiskOf, type Trial } from './closure.js';
import type { FamilyOptions } from './family.js';
import type { Goal, Outcome } from './goal.js';

export interface Tuning extends Pick<FamilyOptions, 'scale' | 'seasonalGoals'> {
  /** A rule must meet the goal in each. Its value is their weighted mean. */
  trials: Trial[];
  /** All the operating models as one trial, on which scores are reported. */
  whole: Trial;
  goal: Goal;
  seed: number;
  sizes: Sizes;
}

/** A rule is tuned on the same futures whatever the study's seed, which sets only those that it is then judged on. */
export const TUNING_SEED = 0;

export interface Sizes {
  /** Replicates on which a rule's shape is searched. */
  search: number;
  /** Replicates on which its pressure is set, and as many fresh ones on which it is then scored. */
  confirm: number;
}

/** Replicate-seasons of futures that one task holds in memory, at 24 bytes each. */
const MOST_HELD = 5e6;

/**
 * Enough replicates that 600 of them would fall below the limit at the goal: the risk is then known to about 4% of
 * itself, and the margin for that costs little catch.
 */
export function sizesFor(simulation: Simulation, risk: number, replicates = 0): Sizes {
  if (!isRandom(simulation)) return { search: 1, confirm: 1 };
  const batches = (wanted: number, fewest: number, cap: number): number =>
    BATCH_SIZE * clamp(Math.ceil(wanted / BATCH_SIZE), fewest, Math.max(fewest, Math.floor(cap / BATCH_SIZE)));
  return {
    search: batches(Math.min(Math.max(50 / risk, replicates), 5000), 1, 2e5 / simulation.seasons),
    confirm: batches(Math.max(600 / risk, replicates), 4, MOST_HELD / simulation.seasons),
  };
}

const VALUE_MEASURES: Record<Goal['maximize'], MeasureName[]> = {
  meanCatch: [],
  discountedCatch: ['discounted'],
  profit: ['profit'],
};

/**
 * Draws the futures once, and returns the function that scores a rule on them, with `errors` of margin on its risk.
 * With a margin and the goal's risk, the rule's risk only tells how near it is to that goal.
 */
export function evaluator(
  { trials, goal }: { trials: Trial[]; goal: Pick<Goal, 'maximize' | 'variability' | 'closed'> & { risk?: number } },
  sample: Sample,
  errors = 0,
): (rule: PlainRule) => Outcome {
  const futures = trials.map(({ simulation }) => drawBatches(simulation, sample));
  const closed = trials.map(({ simulation, safest }, k) =>
    riskBySeason(mergeTallies(futures[k].map((batch) => tally(simulation, batch, safest)))),
  );
  const margin = errors > 0 ? { errors, replicates: sample.replicates } : undefined;
  const riskOf = margin && goal.risk ? smoothRiskOf.bind(null, goal.risk) : goalRiskOf;
  const measures = [...VALUE_MEASURES[goal.maximize]];
  if (goal.variability !== undefined) measures.push('change');
  if (goal.closed !== undefined) measures.push('closed');
  return (rule) => {
    const tallies = trials.map(({ simulation }, k) =>
      mergeTallies(futures[k].map((batch) => tally(simulation, batch, rule, { measures }))),
    );
    const metric = (name: Goal['maximize'] | 'variability' | 'closed'): number[] =>
      range(trials.length).map((k) => estimateMetric(name, tallies[k], trials[k].simulation).estimate);
    return {
      value: sum(metric(goal.maximize).map((value, k) => value * trials[k].weight)),
      risk: Math.max(...trials.map((trial, k) => riskOf(riskBySeason(tallies[k]), closed[k], trial, margin))),
      variability: goal.variability === undefined ? 0 : Math.max(...metric('variability')),
      closed: goal.closed === undefined ? 0 : Math.max(...metric('closed')),
    };
  };
}
