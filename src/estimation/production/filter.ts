/**
 * An extended Kalman filter for the state (x, z), where x = ln(B/K) and z is the standardised process error:
 *
 *     z' = ρ·z + √(1 − ρ²)·ε        x' = ln((B + P(B) − C) / K) + σ·z' − σ²/2        ln index = level + x + error
 *
 * These are the closed loop's own equations, so what is fitted is what is simulated. The indices of one year enter
 * as their precision-weighted mean. The smoother is that of Durbin and Koopman (2012, 4.4), which inverts no
 * covariance: with one source of noise for two states, these can be singular.
 *
 * A survey within a year counts at the nearest start of one, moved there by the change that the model expects.
 */
import { fastExp } from '../../numerics/fast-exp.js';
import type { Prior } from '../priors.js';
import type { ScaledData } from './data.js';
import { production, type ProductionParameters } from './parameters.js';

/** No stock is taken to have shrunk to less than this share of itself in a year. */
const SMALLEST_SURVIVAL = 0.05;

/** A normal distribution of the state: its means and covariances. */
export interface StateEstimate {
  x: number;
  z: number;
  xx: number;
  xz: number;
  zz: number;
}

/** Of B/K in one year. */
export type StatusPrior = Prior & { year: number };

/** What the smoother needs of a year. The state is that before the year's indices are seen. */
export interface FilterYear extends Pick<StateEstimate, 'x' | 'xx' | 'xz'> {
  /** The indices' miss over its variance, and one over that variance; both 0 in a year without any. */
  pull: number;
  precision: number;
  /** How next year's x changes with this year's. */
  slope: number;
  /** The change in x that was expected over the year before, and that is over this one. */
  changes: [number, number];
}

export interface Filtered {
  years?: FilterYear[];
  /** At the start of the year that needs a quota. It is left out if the catches would have emptied the stock. */
  last?: StateEstimate;
}

/**
 * The log-likelihood of the indices, or minus infinity if the catches would have emptied the stock. A prior on the
 * `status` enters as one more observation.
 */
export function runFilter(
  { catches, observations }: ScaledData,
  parameters: ProductionParameters,
  status?: StatusPrior,
  record?: Filtered,
): number {
  const { r, K, n, process: sigma, autocorrelation: rho, levels, errors } = parameters;
  let x = Math.log(parameters.initial);
  let z = 0;
  let xx = 0;
  let xz = 0;
  let zz = 1;
  let deviance = observations.length * Math.log(2 * Math.PI);
  // Kept as a product while it stays in range, which saves a logarithm a year.
  let determinant = 1;
  let k = 0;
  let before = x;
  const statusYear = status ? status.year : -1;
  for (let year = 0; year <= catches.length; year++) {
    const kept: FilterYear | undefined = record?.years && {
      x,
      xx,
      xz,
      pull: 0,
      precision: 0,
      slope: 0,
      changes: [x - before, 0],
    };
    let weight = 0;
    let weighted = 0;
    for (; k < observations.length && observations[k].year === year; k++) {
      const { index, offset, value, variance } = observations[k];
      const noise = errors[index] * errors[index] + variance;
      let miss = value - levels[index] - x;
      if (offset !== 0) {
        const isAhead = offset > 0 && year < catches.length;
        const change = isAhead ? changeAhead(parameters, x, z, catches[year]) : x - before;
        if (kept && offset > 0) kept.changes[1] = change;
        miss -= offset * change;
      }
      weight += 1 / noise;
      weighted += miss / noise;
      deviance += (miss * miss) / noise;
      determinant *= noise;
    }
    if (year === statusYear && status) {
      const miss = Math.log(status.median) - x;
      const noise = status.sd * status.sd;
      weight += 1 / noise;
      weighted += miss / noise;
      deviance += (miss * miss) / noise;
    }
    const widening = 1 + weight * xx;
    const pull = weighted / widening;
    const precision = weight / widening;
    if (weight > 0) {
      deviance -= pull * weighted * xx;
      determinant *= widening;
      if (determinant < 1e-100 || determinant > 1e100) {
        deviance += Math.log(determinant);
        determinant = 1;
      }
      x += xx * pull;
      z += xz * pull;
      zz -= xz * xz * precision;
      xz /= widening;
      xx /= widening;
    }

    const stock = fastExp(x);
    const surplus = n === 1 ? -r * stock * x : production(stock, r, n);
    const next = stock + surplus - (year < catches.length ? catches[year] / K : 0);
    // For this family of curves dP/dB = n·P/B − r.
    const slope = (stock * (1 - r) + n * surplus) / next;
    if (kept) {
      kept.pull = pull;
      kept.precision = precision;
      kept.slope = slope;
      record?.years?.push(kept);
    }
    if (year === catches.length) break;
    if (!(next > SMALLEST_SURVIVAL * stock)) return -Infinity;
    before = x;
    z *= rho;
    zz = rho * rho * zz + 1 - rho * rho;
    x = Math.log(next) + sigma * (z - sigma / 2);
    xx = slope * (slope * xx + 2 * sigma * rho * xz) + sigma * sigma * zz;
    xz = slope * rho * xz + sigma * zz;
  }
  if (record) record.last = { x, z, xx, xz, zz };
  return -(deviance + Math.log(determinant)) / 2;
}

function changeAhead(parameters: ProductionParameters, x: number, z: number, caught: number): number {
  const { r, K, n, process: sigma, autocorrelation: rho } = parameters;
  const stock = fastExp(x);
  const survival = 1 + (production(stock, r, n) - caught / K) / stock;
  return Math.log(Math.max(survival, SMALLEST_SURVIVAL)) + sigma * (rho * z - sigma / 2);
}

export function filterYears(
  data: ScaledData,
  parameters: ProductionParameters,
  status?: StatusPrior,
): Filtered & { years: FilterYear[] } {
  const record = { years: [] };
  runFilter(data, parameters, status, record);
  return record;
}

export function lastState(
  data: ScaledData,
  parameters: ProductionParameters,
  status?: StatusPrior,
): StateEstimate | undefined {
  const record: Filtered = {};
  runFilter(data, parameters, status, record);
  return record.last;
}

/** x in each year, given the indices of all years, at `deviate` standard deviations from its mean. */
export function smooth(years: readonly FilterYear[], parameters: ProductionParameters, deviate: number): number[] {
  const { process: sigma, autocorrelation: rho } = parameters;
  const smoothed = years.map(() => NaN);
  // What later years say about the state: a gradient g and its information matrix N.
  let [gx, gz, nxx, nxz, nzz] = [0, 0, 0, 0, 0];
  for (let t = years.length - 1; t >= 0; t--) {
    const { x, xx, xz, pull, precision, slope } = years[t];
    // L = T·(I − gain·[1 0]), with T = [[slope, σρ], [0, ρ]].
    const lxz = sigma * rho;
    const lxx = (t === years.length - 1 ? 0 : slope) * (1 - xx * precision) - lxz * xz * precision;
    const lzx = -rho * xz * precision;
    const nextGx = pull + lxx * gx + lzx * gz;
    gz = lxz * gx + rho * gz;
    gx = nextGx;
    // N becomes Lᵀ·N·L, plus this year's own precision.
    const nlx = nxx * lxz + nxz * rho;
    const nlz = nxz * lxz + nzz * rho;
    nxx = precision + lxx * (nxx * lxx + nxz * lzx) + lzx * (nxz * lxx + nzz * lzx);
    nxz = lxx * nlx + lzx * nlz;
    nzz = lxz * nlx + rho * nlz;
    const variance = xx - xx * (nxx * xx + nxz * xz) - xz * (nxz * xx + nzz * xz);
    smoothed[t] = x + xx * gx + xz * gz + deviate * Math.sqrt(Math.max(0, variance));
  }
  return smoothed;
}
