/** Sums over the replicates of a batch, in a form that batches can be added up in. */
import { sum } from '../numerics/statistics.js';
import { runLoop, type Season } from './closed-loop.js';
import type { Futures } from './futures.js';
import type { Simulation } from './operating-model.js';
import type { HarvestRule } from './rules/catalogue.js';
import type { Control } from './rules/rule.js';

export const DEFAULT_DISCOUNT = 0.03;

/** Lets a stock that sits exactly on a reference point count as having reached it, whatever the rounding. */
const NEARLY = 1 - 1e-9;

/** Adds one season to each replicate's total. */
type Measure = (total: Float64Array, season: Season, simulation: Simulation, futures: Futures) => void;

const MEASURES = {
  catch(total, { catches }) {
    for (let i = 0, n = total.length; i < n; i++) total[i] += catches[i];
  },
  change(total, { index, catches, lastCatch }) {
    if (index > 0) for (let i = 0, n = total.length; i < n; i++) total[i] += Math.abs(catches[i] - lastCatch[i]);
  },
  closed(total, { quota }) {
    for (let i = 0, n = total.length; i < n; i++) total[i] += Number(quota[i] === 0);
  },
  discounted(total, { index, catches }, simulation) {
    const weight = discountFactor(simulation, index);
    for (let i = 0, n = total.length; i < n; i++) total[i] += weight * catches[i];
  },
  profit(total, { index, catches, before }, simulation) {
    const { price = 0, cost = 0 } = simulation.economics;
    const weight = discountFactor(simulation, index);
    for (let i = 0, n = total.length; i < n; i++) {
      if (catches[i] > 0) total[i] += weight * catches[i] * (price - cost / before[i]);
    }
  },
  green(total, { before, catches }, _simulation, { stockAtMsy, fractionAtMsy }) {
    for (let i = 0, n = total.length; i < n; i++) {
      total[i] += Number(before[i] >= NEARLY * stockAtMsy[i] && NEARLY * catches[i] <= fractionAtMsy[i] * before[i]);
    }
  },
  below(total, { index, after }, { riskFrom }, { limit }) {
    if (index + 1 >= riskFrom) for (let i = 0, n = total.length; i < n; i++) total[i] += Number(after[i] < limit[i]);
  },
  final(total, { index, after }, { seasons }) {
    if (index === seasons - 1) total.set(after);
  },
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

export const ALL_MEASURES = Object.keys(MEASURES) as MeasureName[];

export function discountFactor({ economics }: Pick<Simulation, 'economics'>, season: number): number {
  return (1 + (economics.discount ?? DEFAULT_DISCOUNT)) ** -season;
}

export interface Moments {
  sum: number;
  squares: number;
  /** The sum of products with the replicate's total catch, for the interval of a ratio to it. */
  withCatch: number;
  nonZero: number;
}

export interface Tally {
  replicates: number;
  /** The sum of all catches. */
  caught: number;
  /** And of each season's. */
  catches: number[];
  moments: Partial<Record<MeasureName, Moments>>;
  /** Replicates under the limit after each season. */
  below: number[];
}

export interface TallyOptions {
  /** The total catch and the risk are always counted. A search asks for no more than its goal needs. */
  measures?: readonly MeasureName[];
  observe?: (season: Season) => void;
}

export function tally(
  simulation: Simulation,
  futures: Futures,
  rule: HarvestRule | Control,
  options: TallyOptions = {},
): Tally {
  const replicates = futures.operatingModels.length;
  const names = options.measures?.length ? [...new Set<MeasureName>(['catch', ...options.measures])] : [];
  const measures: Measure[] = names.map((name) => MEASURES[name]);
  const totals = names.map(() => new Float64Array(replicates));
  const result: Tally = { replicates, caught: 0, catches: [], moments: {}, below: [] };
  runLoop(simulation, futures, rule, (season) => {
    for (let m = 0; m < measures.length; m++) measures[m](totals[m], season, simulation, futures);
    addSeason(result, season.catches, season.after, futures.limit);
    options.observe?.(season);
  });
  return { ...result, moments: Object.fromEntries(names.map((name, m) => [name, momentsOf(totals[m], totals[0])])) };
}

export function mergeTallies(tallies: readonly Tally[]): Tally {
  const total = (pick: (part: Tally) => number | undefined): number => sum(tallies.map((part) => pick(part) ?? 0));
  const merged = (name: MeasureName): Moments => ({
    sum: total(({ moments }) => moments[name]?.sum),
    squares: total(({ moments }) => moments[name]?.squares),
    withCatch: total(({ moments }) => moments[name]?.withCatch),
    nonZero: total(({ moments }) => moments[name]?.nonZero),
  });
  return {
    replicates: total((part) => part.replicates),
    caught: total((part) => part.caught),
    catches: tallies[0].catches.map((_, season) => total((part) => part.catches[season])),
    moments: Object.fromEntries(ALL_MEASURES.filter((name) => name in tallies[0].moments).map((n) => [n, merged(n)])),
    below: tallies[0].below.map((_, season) => total((part) => part.below[season])),
  };
}

/** Replicates whose stock is at or above the level that gives MSY. */
export function countRecovered(stock: Float64Array, { stockAtMsy }: Futures): number {
  let count = 0;
  for (let i = 0, n = stock.length; i < n; i++) count += Number(stock[i] >= NEARLY * stockAtMsy[i]);
  return count;
}

/** The two things that every run needs, in one pass. */
function addSeason(result: Tally, catches: Float64Array, stock: Float64Array, limit: Float64Array): void {
  let caught = 0;
  let below = 0;
  let i = 0;
  // A turn takes eight replicates, for the reason given in observation.ts.
  for (const last = stock.length - 8; i <= last; i += 8) {
    caught += catches[i] + catches[i + 1] + (catches[i + 2] + catches[i + 3]);
    caught += catches[i + 4] + catches[i + 5] + (catches[i + 6] + catches[i + 7]);
    below += +(stock[i] < limit[i]) + +(stock[i + 1] < limit[i + 1]);
    below += +(stock[i + 2] < limit[i + 2]) + +(stock[i + 3] < limit[i + 3]);
    below += +(stock[i + 4] < limit[i + 4]) + +(stock[i + 5] < limit[i + 5]);
    below += +(stock[i + 6] < limit[i + 6]) + +(stock[i + 7] < limit[i + 7]);
  }
  for (; i < stock.length; i++) {
    caught += catches[i];
    below += +(stock[i] < limit[i]);
  }
  result.caught += caught;
  result.catches.push(caught);
  result.below.push(below);
}

function momentsOf(totals: Float64Array, catches: Float64Array): Moments {
  const moments = { sum: 0, squares: 0, withCatch: 0, nonZero: 0 };
  for (let i = 0, n = totals.length; i < n; i++) {
    moments.sum += totals[i];
    moments.squares += totals[i] * totals[i];
    moments.withCatch += totals[i] * catches[i];
    moments.nonZero += Number(totals[i] !== 0);
  }
  return moments;
}
