/**
 * Whether an open stock's depletion is more than chance. The catch so far is a running sum of the catch rate's own
 * noise, so once a trend in time is allowed for, even pure noise seems to answer to it, and Student's t is far too
 * generous (as in a Dickey-Fuller regression). So t is compared with that of simulated seasons that have the real
 * efforts and a catch rate that follows time alone.
 */
import { randomStream } from '../../numerics/random.js';
import { regress } from '../../numerics/regression.js';
import { range, spaced } from '../../numerics/sequences.js';
import type { DepletionSeries } from '../series.js';
import { arrivalsAt, haulsOf, type DepletionFit, type Haul } from './estimators.js';

const SEASONS = 399;

function depletionT(hauls: readonly Haul[], fade: number): number {
  const line = regress(
    hauls.map(({ catchBefore, time }) => [1, -catchBefore, arrivalsAt(fade, time)[0]]),
    hauls.map(({ rate }) => rate),
  );
  return line ? line.coefficients[1] / Math.sqrt(line.covariance[1][1]) : 0;
}

/** The chance of such strong evidence of depletion where there is none. It has a seed of its own, as a table would. */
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
  const fades = fit.method === 'fading' ? spaced(0.2, 1, 5) : [1];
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
