/** A 95% interval, unless labelled otherwise. */
export interface Interval {
  lower: number;
  upper: number;
}

export interface Estimate extends Interval {
  estimate: number;
}

/** The normal quantile that leaves 2.5% above it. */
export const Z95 = 1.959963984540054;

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Sample variance, on n − 1 degrees of freedom. */
export function variance(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return squares / (values.length - 1);
}

/** Quantiles by linear interpolation (type 7 of Hyndman and Fan, 1996). */
export function quantiles(values: ArrayLike<number>, shares: readonly number[]): number[] {
  const work = new Float64Array(values);
  if (work.length === 0) return shares.map(() => NaN);
  const places = shares.map((share) => share * (work.length - 1));
  const ranks = places.flatMap((place) => [Math.floor(place), Math.ceil(place)]);
  select(work, ranks, 0, work.length);
  return places.map((place) => {
    const below = Math.floor(place);
    return place === below ? work[below] : work[below] + (place - below) * (work[below + 1] - work[below]);
  });
}

/** Off the middle, where a series that rises and then falls has its extreme. */
const PIVOT_PLACE = 0.382;

/** Quickselect: puts the values of these ranks in their places between `from` and `to`, without a full sort. */
function select(values: Float64Array, ranks: number[], from: number, to: number): void {
  if (ranks.length === 0 || to - from < 2) return;
  const pivot = values[from + Math.floor(PIVOT_PLACE * (to - from))];
  const lower = gatherBelow(values, pivot, from, to);
  // Where nothing is lower, the values equal to the pivot are settled.
  const upper = lower > from ? lower : gatherUpTo(values, pivot, from, to);
  const [before, after] = [ranks.filter((rank) => rank < lower), ranks.filter((rank) => rank >= upper)];
  select(values, before, from, lower);
  select(values, after, upper, to);
}

/**
 * Moves the values below the pivot to the front, and returns where they end. It swaps every value, since a branch on
 * random values costs more than the swap.
 */
function gatherBelow(values: Float64Array, pivot: number, from: number, to: number): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end += +(value < pivot);
  }
  return end;
}

/** The same for the values that are not above the pivot. */
function gatherUpTo(values: Float64Array, pivot: number, from: number, to: number): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (value > pivot) continue;
    values[i] = values[end];
    values[end++] = value;
  }
  return end;
}

export function median(values: ArrayLike<number>): number {
  return quantiles(values, [0.5])[0];
}

/** The median and the central 95% of a sample. */
export function estimateFrom(draws: ArrayLike<number>): Estimate {
  const [lower, estimate, upper] = quantiles(draws, [0.025, 0.5, 0.975]);
  return { estimate, lower, upper };
}

/** Wilson's interval for a proportion, which keeps its width when no trial or every trial succeeds. */
export function proportionInterval(share: number, trials: number, z = Z95): Interval {
  const pull = z ** 2 / trials;
  const centre = (share + pull / 2) / (1 + pull);
  const half = (z * Math.sqrt((share * (1 - share) + pull / 4) / trials)) / (1 + pull);
  return { lower: share === 0 ? 0 : centre - half, upper: share === 1 ? 1 : centre + half };
}

/** Pearson's correlation; 0 where either side does not vary. */
export function correlation(a: readonly number[], b: readonly number[]): number {
  const [centreA, centreB] = [mean(a), mean(b)];
  const scale = (a.length - 1) * Math.sqrt(variance(a) * variance(b));
  return scale > 0 ? sum(a.map((value, i) => (value - centreA) * (b[i] - centreB))) / scale : 0;
}

/** The spread of a positive quantity in relative terms. */
export function logSpread(values: readonly number[]): number {
  return Math.sqrt(variance(values.map(Math.log)));
}
