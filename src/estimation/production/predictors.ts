/** The few features of a table that say most of what an assessed stock with such a table turned out to be. */
import { dot, range } from '../../numerics/sequences.js';
import { mean, sum } from '../../numerics/statistics.js';
import type { Observation, ScaledData } from './data.js';

export interface Predictors {
  /** The highest mean catch over five years, as a share of the largest catch. */
  peakCatch: number;
  /** The mean of the first five catches over `peakCatch`: near 0 where the table opens with the fishery. */
  opening: number;
  /** The mean catch in the first quarter of the table, over `peakCatch`: high where the stock was long fished hard. */
  earlyCatch: number;
  /** The log of the mean catch since the index began, over `peakCatch`. */
  surveyedCatch: number;
  /** The log of the smoothed index at its end, over its peak. */
  indexNow: number;
}

const WINDOW = 5;
/** The sd, in years, of the weights that smooth an index. Its peak takes more, or noise and one good brood would set it. */
const SMOOTHING = { now: 1.5, peak: 3 };
/** A fishery that was all but closed while it was surveyed says nothing of its yield, so less counts as this much. */
const LEAST_SURVEYED_CATCH = 0.05;
/** The error that weighs an index value beside its own standard error. */
const USUAL_ERROR = 0.2;

export function predictorsOf(data: ScaledData): Predictors {
  const { catches, observations } = data;
  const means = range(Math.max(1, catches.length - WINDOW + 1)).map((t) => mean(catches.slice(t, t + WINDOW)));
  const peakCatch = Math.max(...means) || 1;
  const values = onOneLevel(data);
  const [now, peak] = [SMOOTHING.now, SMOOTHING.peak].map((width) => smoother(data, width)(values));
  return {
    peakCatch,
    opening: means[0] / peakCatch,
    earlyCatch: mean(catches.slice(0, Math.max(1, Math.round(catches.length / 4)))) / peakCatch,
    surveyedCatch: Math.log(Math.max(LEAST_SURVEYED_CATCH, mean(catches.slice(observations[0].year)) / peakCatch)),
    indexNow: now[now.length - 1] - Math.max(...peak),
  };
}

const precisionOf = ({ variance }: Observation): number => 1 / (USUAL_ERROR ** 2 + variance);
const average = (values: number[], weights: number[]): number => dot(values, weights) / (sum(weights) || 1);

/** From a value for each observation to the smooth of them all, at the year of each. */
function smoother({ observations }: ScaledData, width: number): (values: number[]) => number[] {
  const years = [...new Set(observations.map(({ year }) => year))];
  const nearness = years.map((year) =>
    observations.map((seen) => precisionOf(seen) * Math.exp(-0.5 * ((seen.year - year) / width) ** 2)),
  );
  const places = observations.map(({ year }) => years.indexOf(year));
  return (values) => {
    const byYear = nearness.map((weights) => average(values, weights));
    return places.map((place) => byYear[place]);
  };
}

/** The logs of all indices, each shifted to match the others where they overlap. */
function onOneLevel(data: ScaledData): number[] {
  const { observations, indices } = data;
  let values = observations.map(({ value }) => value);
  if (indices.length === 1) return values;
  const smooth = smoother(data, SMOOTHING.now);
  const own = indices.map((_, j) => observations.map((seen) => (seen.index === j ? precisionOf(seen) : 0)));
  for (let round = 0; round < 30; round++) {
    const gaps = smooth(values).map((smoothed, k) => values[k] - smoothed);
    const shifts = own.map((weights) => average(gaps, weights));
    values = values.map((value, k) => value - shifts[observations[k].index]);
  }
  return values;
}
