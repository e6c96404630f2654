/**
 * Single values that look like a slipped digit: several times off their neighbours, in a series that does not
 * otherwise jump like that. Nature has no such spikes in a stock, and a normal likelihood would bend the fit to one.
 */
import { mean, median } from '../../numerics/statistics.js';
import type { CatchSeries } from '../series.js';

export interface Outlier {
  /** The name of the index, or null for the catch. */
  index: string | null;
  year: number;
  value: number;
  /** What its neighbours suggest. */
  expected: number;
  /**
   * Whether it could as well be real, and so stays in the fit: a low catch may be a closed season, and a low last
   * index a collapse.
   */
  plausible: boolean;
}

/** A slipped digit is a factor of ten, of which noise can hide half. */
const LEAST_JUMP = Math.log(4.5);
/** In standard deviations of the series' own misses. */
const LEAST_SURPRISE = 4;
/** The median of an absolute normal deviate. */
const MEDIAN_DEVIATE = 0.6745;
/** A catch that is off by less than this share of the usual one does not matter to a fit. */
const LEAST_CATCH = 0.25;

export function findOutliers({ years: [first], catch: catches, indices }: CatchSeries): Outlier[] {
  const usual = mean(catches);
  const ofCatch = spikes(catches).flatMap(({ t, value, expected }) => {
    // A fishery's first year is often small, and its last may be closed.
    const isEnd = t === 0 || t === catches.length - 1;
    if (Math.abs(value - expected) < LEAST_CATCH * usual || (isEnd && value < expected)) return [];
    return [{ index: null, year: first + t, value, expected, plausible: value < expected }];
  });
  const ofIndices = indices.flatMap(({ name, values, errors }) =>
    spikes(values, errors).map(({ t, value, expected }) => {
      const plausible = value < expected && t === values.findLastIndex((other) => other !== null);
      return { index: name, year: first + t, value, expected, plausible };
    }),
  );
  return [...ofCatch, ...ofIndices];
}

function spikes(
  values: (number | null)[],
  errors: (number | null)[] = [],
): { t: number; value: number; expected: number }[] {
  const points = values.flatMap((value, t) => (value ? [{ t, value, log: Math.log(value) }] : []));
  if (points.length < 5) return [];
  const judged = points.map((point, i) => {
    // The two on either side; at an end, the next two.
    const pair = i === 0 ? [1, 2] : i === points.length - 1 ? [i - 1, i - 2] : [i - 1, i + 1];
    const gaps = pair.map((k) => point.log - points[k].log);
    const isApart = gaps[0] * gaps[1] > 0 && Math.min(...gaps.map(Math.abs)) > LEAST_JUMP / 2;
    return { ...point, miss: mean(gaps), isApart };
  });
  const noise = median(judged.map(({ miss }) => Math.abs(miss))) / MEDIAN_DEVIATE;
  return judged
    .filter(({ t, miss, isApart }, i) => {
      const bound = Math.max(LEAST_JUMP, LEAST_SURPRISE * Math.max(noise, errors[t] ?? 0));
      // A spike also puts its neighbours off, by half as much.
      const isWorst = judged.slice(Math.max(0, i - 1), i + 2).every((near) => Math.abs(near.miss) <= Math.abs(miss));
      return isApart && isWorst && Math.abs(miss) > bound;
    })
    .map(({ t, value, miss }) => ({ t, value, expected: value / Math.exp(miss) }));
}

/** An index value becomes a gap, and a catch what its neighbours suggest. */
export function withoutOutliers(series: CatchSeries, outliers: readonly Outlier[]): CatchSeries {
  const at = (index: string | null, t: number): Outlier | undefined =>
    outliers.find((outlier) => outlier.index === index && outlier.year === series.years[0] + t);
  return {
    ...series,
    catch: series.catch.map((value, t) => at(null, t)?.expected ?? value),
    indices: series.indices.map((index) => ({
      ...index,
      values: index.values.map((value, t) => (at(index.name, t) ? null : value)),
    })),
  };
}
