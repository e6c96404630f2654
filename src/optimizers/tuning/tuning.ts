/** One tuning problem as plain data, and how a rule is scored on it. */
import { clamp, range } from '../../numerics/sequences.js';
import { sum } from '../../numerics/statistics.js';
import { BATCH_SIZE, drawBatches, type Sample } from '../../simulation/futures.js';
import { estimateMetric, riskBySeason } from '../../simulation/metrics.js';
import { isRandom, type World } from '../../simulation/operating-model.js';
import type { PlainPolicy } from '../../simulation/rules/catalogue.js';
import { mergeTallies, tally, type MeasureName } from '../../simulation/tally.js';
import { riskThatCounts, type Arena } from './closure.js';
import type { FamilyOptions } from './family.js';
import type { Goal, Outcome } from './goal.js';

export interface Problem extends Pick<FamilyOptions, 'scale' | 'seasonalGoals'> {
  /** A rule must meet the goal in each. Its value is their weighted mean. */
  arenas: Arena[];
  goal: Goal;
  seed: number;
  sizes: Sizes;
}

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
export function sizesFor(world: World, risk: number, replicates = 0): Sizes {
  if (!isRandom(world)) return { search: 1, confirm: 1 };
  const batches = (wanted: number, fewest: number, most: number): number =>
    BATCH_SIZE * clamp(Math.ceil(wanted / BATCH_SIZE), fewest, Math.max(fewest, Math.floor(most / BATCH_SIZE)));
  return {
    search: batches(Math.min(Math.max(50 / risk, replicates), 5000), 1, 2e5 / world.seasons),
    confirm: batches(Math.max(600 / risk, replicates), 4, MOST_HELD / world.seasons),
  };
}

const VALUE_MEASURES: Record<Goal['maximize'], MeasureName[]> = {
  meanCatch: [],
  discountedCatch: ['discounted'],
  profit: ['profit'],
};

/** Draws the futures once, and returns the function that scores a rule on them. */
export function evaluator(
  { arenas, goal }: Pick<Problem, 'arenas' | 'goal'>,
  sample: Sample,
): (policy: PlainPolicy) => Outcome {
  const futures = arenas.map(({ world }) => drawBatches(world, sample));
  const measures = [...VALUE_MEASURES[goal.maximize]];
  if (goal.variability !== undefined) measures.push('change');
  if (goal.closed !== undefined) measures.push('closed');
  return (policy) => {
    const tallies = arenas.map(({ world }, k) =>
      mergeTallies(futures[k].map((batch) => tally(world, batch, policy, { measures }))),
    );
    const metric = (name: Goal['maximize'] | 'variability' | 'closed'): number[] =>
      range(arenas.length).map((k) => estimateMetric(name, tallies[k], arenas[k].world).estimate);
    return {
      value: sum(metric(goal.maximize).map((value, k) => value * arenas[k].weight)),
      risk: Math.max(...arenas.map(({ closure }, k) => riskThatCounts(riskBySeason(tallies[k]), closure))),
      variability: goal.variability === undefined ? 0 : Math.max(...metric('variability')),
      closed: goal.closed === undefined ? 0 : Math.max(...metric('closed')),
    };
  };
}
