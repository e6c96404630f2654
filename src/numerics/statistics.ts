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
  let settled = 0;
  for (const rank of [...new Set(places.flatMap((place) => [Math.floor(place), Math.ceil(place)]))].sort(
    (a, b) => a - b,
  )) {
    select(work, rank, settled);
    settled = rank + 1;
  }
  return places.map((place) => {
    const below = Math.floor(place);
    return place === below ? work[below] : work[below] + (place - below) * (work[below + 1] - work[below]);
  });
}

/** Hoare's selection: puts the value of this rank in its place, smaller ones before it, without a full sort. */
function select(values: Float64Array, rank: number, from: number): void {
  let low = from;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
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
