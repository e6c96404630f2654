/** What each method would make of a stock that really is open, found by simulating the season many times. */
import { randomStream, type Random } from '../../numerics/random.js';
import { range } from '../../numerics/sequences.js';
import { median } from '../../numerics/statistics.js';
import type { DepletionSeries } from '../series.js';
import { estimateDepletion, haulsOf, type DepletionMethod } from './estimators.js';

const SEASONS = 300;

export interface OpenTruth {
  N0: number;
  q: number;
  inflow: number;
  /** The standard deviation of the log of a catch. */
  noise: number;
  effort: number[];
}

export interface MethodBias {
  method: DepletionMethod;
  /** The median estimate over the truth, less 1; null if most simulated seasons gave none. */
  bias: number | null;
}

/** One season's catches, where each period would take its entry of `shares` but for the noise. */
export function simulateCatches(
  { N0, inflow, noise }: Pick<OpenTruth, 'N0' | 'inflow' | 'noise'>,
  shares: readonly number[],
  random: Random,
): number[] {
  let stock = N0;
  return shares.map((share) => {
    const caught = Math.min(stock, share * stock * Math.exp(noise * (random.normal() - noise / 2)));
    stock = Math.max(0, stock - caught + inflow);
    return caught;
  });
}

export function simulateBias({ N0, q, inflow, noise, effort }: OpenTruth, seed: number): MethodBias[] {
  const random = randomStream(seed, 'depletion');
  const shares = effort.map((spent) => q * spent);
  const seasons = range(SEASONS).map(() => {
    const catches = simulateCatches({ N0, inflow, noise }, shares, random);
    const series: DepletionSeries = { kind: 'depletion', periods: [], catch: catches, effort };
    return haulsOf(series, false);
  });
  return (['leslie', 'delury', 'open'] as const).map((method) => {
    const estimates = seasons
      .map((hauls) => estimateDepletion(method, hauls)?.values)
      .flatMap((values) => (values && values[1] > 0 ? values[0] : []));
    return { method, bias: estimates.length > SEASONS / 2 ? median(estimates) / N0 - 1 : null };
  });
}
