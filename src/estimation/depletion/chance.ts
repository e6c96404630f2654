/** Whether an open fit is more than chance, by comparing it with simulated seasons that have the real efforts. */
import { randomStream } from '../../numerics/random.js';
import { regress } from '../../numerics/regression.js';
import { range, spaced } from '../../numerics/sequences.js';
import { sum } from '../../numerics/statistics.js';
import type { DepletionSeries } from '../series.js';
import { simulateCatches } from './bias.js';
import { arrivalsAt, haulsOf, type DepletionFit, type Haul } from './estimators.js';

/** They have a seed of their own, as a table of critical values would. */
const SEASONS = 399;

/** The arrivals by each haul, for each fade that the method tries. */
function arrivalsTried({ method }: DepletionFit, hauls: readonly Haul[]): number[][] {
  return (method === 'fading' ? spaced(0.1, 1, 7) : [1]).map((fade) => arrivalsBy(hauls, fade));
}

export const arrivalsBy = (hauls: readonly Haul[], fade: number): number[] =>
  hauls.map(({ time }) => arrivalsAt(fade, time)[0]);

/**
 * Leslie's sum of squares, the open line's, and Student's t of the latter's depletion. Thousands are needed, so they
 * come straight from the centred sums of products.
 */
export function linesOf(
  hauls: readonly Haul[],
  arrivals: readonly number[],
): { closed: number; open: number; t: number } {
  const n = hauls.length;
  let [c0, a0, r0] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    c0 += hauls[i].catchBefore / n;
    a0 += arrivals[i] / n;
    r0 += hauls[i].rate / n;
  }
  let [cc, ca, cr, aa, ar, rr] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    const c = hauls[i].catchBefore - c0;
    const a = arrivals[i] - a0;
    const r = hauls[i].rate - r0;
    cc += c * c;
    ca += c * a;
    cr += c * r;
    aa += a * a;
    ar += a * r;
    rr += r * r;
  }
  // What is left of the catch so far, and of its product with the rate, once the arrivals are allowed for.
  const [spread, product] = [cc - (ca * ca) / aa, cr - (ca * ar) / aa];
  const closed = Math.max(0, rr - (cr * cr) / cc);
  if (!(spread > 1e-14 * cc)) return { closed, open: Infinity, t: 0 };
  const open = Math.max(0, rr - (ar * ar) / aa - (product * product) / spread);
  return { closed, open, t: -product / Math.sqrt((spread * open) / (n - 3)) };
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
  const tried = arrivalsTried(fit, hauls);
  const observed = linesOf(hauls, arrivalsBy(hauls, fade)).t;
  const random = randomStream(0, 'no depletion');
  const asStrong = range(SEASONS).filter(() => {
    const catches = series.catch.map(() => 0);
    hauls.forEach(
      ({ period }, i) =>
        (catches[period] = series.effort[period] * (rates[i] - trend.residuals[i] + spread * random.normal())),
    );
    const simulated = haulsOf({ ...series, catch: catches }, midpoint);
    return tried.some((arrivals) => linesOf(simulated, arrivals).t >= observed);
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
  const hauls = haulsOf(series, midpoint);
  const tried = arrivalsTried(fit, hauls);
  const unexplained = (some: readonly Haul[]): number =>
    Math.min(...tried.map((arrivals) => linesOf(some, arrivals)).map((lines) => lines.open / lines.closed));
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
