/** The optimum over ranges of the environment, as in the figures of Ashikhmina and Izrailsky (2009). Beta₁ is 1. */
import { findPeaks } from './intensity.js';
import { seasonAt } from './orbit.js';

/** Along one line of a sweep. `stock` and `fractions` hold a list for each season. */
export interface SweepLine {
  alpha: number;
  intensity: number[];
  catch: number[];
  stock: number[][];
  fractions: number[][];
}

export function sweepLine({ alpha, cycles }: { alpha: number; cycles: number[][] }): SweepLine {
  const peaks = cycles.map((beta) => findPeaks({ alpha, beta })[0]);
  const bySeason = (part: 'stock' | 'fraction'): number[][] =>
    cycles[0].map((_, i) =>
      peaks.map(({ logStocks, intensity }, k) => seasonAt(logStocks[i], intensity, cycles[k][i])[part]),
    );
  return {
    alpha,
    intensity: peaks.map((peak) => peak.intensity),
    catch: peaks.map((peak) => peak.catch),
    stock: bySeason('stock'),
    fractions: bySeason('fraction'),
  };
}
