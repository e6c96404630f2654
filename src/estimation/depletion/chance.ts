/** Whether an open fit is more than chance, by comparing it with simulated seasons that have the real efforts. */
import { randomStream } from '../../numerics/random.js';
import { regress } from '../../numerics/regression.js';
import { range, spaced } from '../../numerics/sequences.js';
import { sum } from '../../numerics/statistics.js';
import type { DepletionSeries } from '../series.js';
import { simulateCatches } from './bias.js';
import { arrivalsAt, haulsOf, type DepletionFit, type Haul, lineOf } from './estimators.js';

/** They have a seed of their own, as a table of critical values would. */
const SEASONS = 399;

function fadesTried({ method }: DepletionFit): number[] {
  return method === 'fading' ? spaced(0.1, 1, 7) : [1];
}

function depletionT(hauls: readonly Haul[], fade: number): number {
  const line = lineOf(hauls, fade);
  return line ? line.coefficients[1] / Math.sqrt(line.covariance[1][1]) : 0;
}

/**
 * The chance of such strong evidence of depletion where the catch rate follows time alone. The catch so far is a
 * running sum of the catch rate's own noise, so once a trend in time is allowed for, even pure noise seems to answer
 * to it, and Student's t is far too generous (as in a Dickey-Fuller regression).
 */
export function chanceOfDepletion(fit: DepletionFit, series: DepletionSeries, midpoint: boolean): number {
  const hauls = haulsOf(series, midpoint);
  const [, , , fade = 1] = fit.values;
  const rates = hauls.map(({ rate }) => rate);
  const trend = regress(
    hauls.map(({ time }) => [1, arrivalsAt(fade, time)[0]]),
    rates,
  );
  if (!trend) return 1;
  const spread = Math.sqrt(trend.squares / trend.freedom);
  const fades = fadesTried(fit);
  const observed = depletionT(hauls, fade);
  const random = randomStream(0, 'no depletion');
  const asStrong = range(SEASONS).filter(() => {
    const catches = series.catch.map(() => 0);
    hauls.forEach(
      ({ period }, i) =>
        (catches[period] = series.effort[period] * (rates[i] - trend.residuals[i] + spread * random.normal())),
    );
    const simulated = haulsOf({ ...series, catch: catches }, midpoint);
    return fades.some((each) => depletionT(simulated, each) >= observed);
  });
  return (asStrong.length + 1) / (SEASONS + 1);
}

/**
 * The chance that an inflow improves the fit this much on a closed stock. Catch rates are noisiest where they are
 * highest, so an inflow can soak up one odd early period, which AICc would take for evidence.
 */
export function chanceOfInflow(
  fit: DepletionFit,
  closed: DepletionFit,
  series: DepletionSeries,
  midpoint: boolean,
): number {
  const unexplained = (hauls: readonly Haul[]): number =>
    Math.min(...fadesTried(fit).map((fade) => lineOf(hauls, fade)?.squares ?? Infinity)) /
    (lineOf(hauls)?.squares ?? 0);
  const hauls = haulsOf(series, midpoint);
  const observed = unexplained(hauls);
  const [N0, q] = closed.values;
  const misses = hauls.map(({ rate }, i) => (rate - closed.fitted[i]) ** 2);
  const noise = Math.sqrt(
    (sum(misses) / sum(closed.fitted.map((rate) => rate ** 2))) * (hauls.length / closed.freedom),
  );
  const random = randomStream(0, 'no inflow');
  const shares = series.effort.map((effort) => (q * effort) / (midpoint ? 1 + (q * effort) / 2 : 1));
  const asStrong = range(SEASONS).filter(() => {
    const catches = simulateCatches({ N0, inflow: 0, noise }, shares, random);
    return unexplained(haulsOf({ ...series, catch: catches }, midpoint)) <= observed;
  });
  return (asStrong.length + 1) / (SEASONS + 1);
}
