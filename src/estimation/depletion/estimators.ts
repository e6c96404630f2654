/**
 * The stock on a ground, from the fall in its catch rate I as fish are removed:
 *
 *     leslie   I = q·(N0 − Ct)                     Leslie and Davis (1939)
 *     delury   ln I = ln(q·N0) − q·Et              DeLury (1947)
 *     open     I = q·(N0 − Ct + inflow·t)          Mikheyev
 *     fading   the same, with an inflow that shrinks by the factor `fade` each period
 *
 * Each is a linear regression, the last for a given fade. Covariances are those of the model linearised in its own
 * parameters, which for the closed methods gives Seber's standard errors exactly.
 */
import { minimizeOnGrid } from '../../numerics/minimize-scalar.js';
import { aicc, regress, studentT95, type Regression } from '../../numerics/regression.js';
import { dot, spaced } from '../../numerics/sequences.js';
import type { Estimate } from '../../numerics/statistics.js';
import type { DepletionSeries } from '../series.js';

export const DEPLETION_METHODS = ['leslie', 'delury', 'open', 'fading'] as const;

export type DepletionMethod = (typeof DEPLETION_METHODS)[number];

/** How many each method estimates. */
export const PARAMETERS = { leslie: 2, delury: 2, open: 3, fading: 4 };

export interface Haul {
  /** Its place among all periods, idle ones included. */
  period: number;
  rate: number;
  catchBefore: number;
  effortBefore: number;
  time: number;
}

export interface DepletionFit {
  method: DepletionMethod;
  /** N0, q, and where the method has them inflow and fade. */
  values: number[];
  covariance: number[][];
  freedom: number;
  /** The catch rate of each haul. */
  fitted: number[];
  /** Comparable among all but DeLury's, which is on the log scale. */
  aicc: number | null;
  /** All that has come in by `time` for a unit of first inflow, and its slope in the fade. */
  arrivals: (time: number) => [number, number];
}

export function haulsOf({ catch: catches, effort }: DepletionSeries, midpoint: boolean): Haul[] {
  const half = midpoint ? 0.5 : 0;
  let [caught, spent] = [0, 0];
  const hauls: Haul[] = [];
  catches.forEach((taken, period) => {
    if (effort[period] > 0) {
      const [catchBefore, effortBefore] = [caught + half * taken, spent + half * effort[period]];
      hauls.push({ period, rate: taken / effort[period], catchBefore, effortBefore, time: period + half });
    }
    caught += taken;
    spent += effort[period];
  });
  return hauls;
}

export function arrivalsAt(fade: number, time: number): [number, number] {
  const whole = Math.floor(time);
  const sumAt = (factor: number): number =>
    (Math.abs(1 - factor) < 1e-12 ? whole : (1 - factor ** whole) / (1 - factor)) + (time - whole) * factor ** whole;
  return [sumAt(fade), (sumAt(fade + 1e-5) - sumAt(fade - 1e-5)) / 2e-5];
}

/** Leslie's regression, or with `fade` the open one. */
export function lineOf(hauls: readonly Haul[], fade?: number): Regression | undefined {
  return regress(
    hauls.map(({ catchBefore, time }) => [1, -catchBefore, ...(fade === undefined ? [] : [arrivalsAt(fade, time)[0]])]),
    hauls.map(({ rate }) => rate),
  );
}

/** Undefined where the regression's columns cannot be told apart, or there are too few hauls. */
export function estimateDepletion(method: DepletionMethod, hauls: readonly Haul[]): DepletionFit | undefined {
  if (method === 'delury') return estimateDeLury(hauls);
  const isOpen = method !== 'leslie';
  const rates = hauls.map(({ rate }) => rate);
  const fade =
    method === 'fading' ? minimizeOnGrid((value) => lineOf(hauls, value)?.squares ?? Infinity, spaced(0, 1, 41)).x : 1;
  const line = lineOf(hauls, isOpen ? fade : undefined);
  if (!line) return undefined;

  const [level, q, flow = 0] = line.coefficients;
  const [N0, inflow] = [level / q, flow / q];
  const count = PARAMETERS[method];
  const slopes = hauls.map(({ catchBefore, time }) => {
    const [arrived, byFade] = arrivalsAt(fade, time);
    return [q, N0 - catchBefore + inflow * arrived, q * arrived, flow * byFade].slice(0, count);
  });
  const linearised = regress(slopes, line.residuals);
  if (!linearised) return undefined;
  return {
    method,
    values: [N0, q, inflow, fade].slice(0, count),
    covariance: linearised.covariance,
    freedom: linearised.freedom,
    fitted: rates.map((rate, i) => rate - line.residuals[i]),
    aicc: aicc(line.squares, hauls.length, count),
    arrivals: (time) => (isOpen ? arrivalsAt(fade, time) : [0, 0]),
  };
}

function estimateDeLury(hauls: readonly Haul[]): DepletionFit | undefined {
  const logs = hauls.map(({ rate }) => Math.log(rate));
  const line = logs.every(Number.isFinite)
    ? regress(
        hauls.map(({ effortBefore }) => [1, -effortBefore]),
        logs,
      )
    : undefined;
  if (!line) return undefined;
  const [level, q] = line.coefficients;
  const N0 = Math.exp(level) / q;
  const linearised = Number.isFinite(N0)
    ? regress(
        hauls.map(({ effortBefore }) => [1 / N0, 1 / q - effortBefore]),
        line.residuals,
      )
    : undefined;
  if (!linearised) return undefined;
  const fitted = logs.map((log, i) => Math.exp(log - line.residuals[i]));
  return {
    method: 'delury',
    values: [N0, q],
    covariance: linearised.covariance,
    freedom: line.freedom,
    fitted,
    aicc: null,
    arrivals: () => [0, 0],
  };
}

export function standardError({ covariance }: DepletionFit, gradient: readonly number[]): number {
  const slopes = gradient.slice(0, covariance.length);
  return Math.sqrt(
    Math.max(
      0,
      dot(
        slopes,
        covariance.map((row) => dot(slopes, row)),
      ),
    ),
  );
}

/** A quantity with this gradient in the parameters, with its 95% interval. */
export function withInterval(fit: DepletionFit, estimate: number, gradient: readonly number[]): Estimate {
  const half = studentT95(fit.freedom) * standardError(fit, gradient);
  return { estimate, lower: estimate - half, upper: estimate + half };
}

/** The stock after `time` periods in which `caught` was taken, and its gradient. */
export function stockAfter(fit: DepletionFit, time: number, caught: number): { stock: number; gradient: number[] } {
  const [N0, , inflow = 0] = fit.values;
  const [arrived, byFade] = fit.arrivals(time);
  return { stock: N0 - caught + inflow * arrived, gradient: [1, 0, arrived, inflow * byFade] };
}
