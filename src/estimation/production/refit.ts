/**
 * A quick refit of a table that has grown: each curve's posterior mode from a warm start, with a normal approximation
 * about it. A mode is not a median, so only its movement is used: what it says of the grown table over what it says of
 * the table that the full fit saw.
 * The approximation is Laplace's: Tierney and Kadane (1986), J. Am. Stat. Assoc. 81:82.
 */
import { covarianceAt, quasiNewton } from '../../numerics/quasi-newton.js';
import { dot } from '../../numerics/sequences.js';
import { mean } from '../../numerics/statistics.js';
import type { ScaledData } from './data.js';
import { lastState } from './filter.js';
import { msyLevel, type ProductionJob } from './parameters.js';
import { posteriorOf, type Posterior } from './posterior.js';

export interface Peak {
  mode: number[];
  covariance: number[][];
}

/** Logs, as the mean over the curves. */
export interface Estimates {
  stockToMsy: number;
  /** In largest catches. */
  msy: number;
  stock: number;
  /** The process error that is expected of the next year. */
  outlook: number;
  /** The standard deviation of the log of the catch at the MSY fraction, with the allowance for model error. */
  spread: number;
}

export interface Refit {
  peaks: Peak[];
  estimates: Estimates;
}

export type RefitJob = Pick<ProductionJob, 'curve' | 'options' | 'calibration'>;

export type Start = Pick<Peak, 'mode'> & Partial<Peak>;

const TOLERANCE = 2e-3;
const NUDGE = 1e-4;

/** `from` has a place to start for each job. Undefined where the catches leave no stock near any of them. */
export function refit(jobs: readonly RefitJob[], data: ScaledData, from: readonly Start[]): Refit | undefined {
  const curves = jobs.flatMap((job, c) => {
    const posterior = posteriorOf({ ...job, data });
    const cost = (x: number[]): number => -posterior.logDensity(x);
    const start = posterior.viable(from[c].mode);
    if (!start) return [];
    const { x: mode } = quasiNewton(cost, start, { covariance: from[c].covariance, tolerance: TOLERANCE });
    const peak = { mode, covariance: covarianceAt(cost, mode) };
    return [{ peak, ...estimatesAt(posterior, peak, job) }];
  });
  const pooled = (name: keyof Estimates): number => mean(curves.map((curve) => curve[name]));
  const estimates = {
    stockToMsy: pooled('stockToMsy'),
    msy: pooled('msy'),
    stock: pooled('stock'),
    outlook: pooled('outlook'),
    spread: pooled('spread'),
  };
  const isWhole = curves.length === jobs.length && Object.values(estimates).every(Number.isFinite);
  return isWhole ? { peaks: curves.map(({ peak }) => peak), estimates } : undefined;
}

function estimatesAt({ data, parametersAt, status }: Posterior, { mode, covariance }: Peak, job: RefitJob): Estimates {
  const widening = job.calibration?.widening ?? { stockToMsy: 1, msy: 1 };
  const at = (x: number[]): { stockToMsy: number; msy: number; variance: number } => {
    const parameters = parametersAt(x);
    const { r, K, n } = parameters;
    const state = lastState(data, parameters, status(n));
    const stockToMsy = (state?.x ?? NaN) - Math.log(msyLevel(n));
    return { stockToMsy, msy: Math.log((r / n) * K * msyLevel(n)), variance: state?.xx ?? NaN };
  };
  const { stockToMsy, msy, variance } = at(mode);
  const slopes = mode.map((value, i) => {
    const moved = at(mode.with(i, value + NUDGE));
    return (widening.stockToMsy * (moved.stockToMsy - stockToMsy) + widening.msy * (moved.msy - msy)) / NUDGE || 0;
  });
  const ofParameters = dot(
    slopes,
    covariance.map((row) => dot(row, slopes)),
  );
  const best = parametersAt(mode);
  const { K, n, process: sigma, autocorrelation: rho } = best;
  const outlook = sigma * (rho * (lastState(data, best, status(n))?.z ?? NaN) - sigma / 2);
  return {
    stockToMsy,
    msy,
    outlook,
    stock: stockToMsy + Math.log(K * msyLevel(n)),
    spread: Math.sqrt(ofParameters + widening.stockToMsy ** 2 * variance),
  };
}
