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
  const sorted = Float64Array.from(values).sort();
  return shares.map((share) => {
    const place = share * (sorted.length - 1);
    const below = Math.floor(place);
    return place === below ? sorted[below] : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  });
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
export function proportionInterval(share: number, trials: number): Interval {
  const pull = Z95 ** 2 / trials;
  const centre = (share + pull / 2) / (1 + pull);
  const half = (Z95 * Math.sqrt((share * (1 - share) + pull / 4) / trials)) / (1 + pull);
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
