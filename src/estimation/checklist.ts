/** The checks that say whether a fit can carry advice. Those that suit every kind of fit are here. */
import { figure, listed, percent } from '../format.js';
import { runsProbability } from '../numerics/regression.js';

/** The most of the latest years that the retrospective check drops. */
export const PEELS = 5;

export type CheckStatus = 'pass' | 'care' | 'fail';
export type Verdict = 'usable' | 'use with care' | 'not usable';

export interface Check {
  name:
    | 'convergence'
    | 'contrast'
    | 'prior'
    | 'residuals'
    | 'retrospective'
    | 'conflict'
    | 'recency'
    | 'outliers'
    | 'replacement';
  status: CheckStatus;
  /** The figure that was judged; null where the check could not be made. */
  value: number | null;
  finding: string;
}

export interface Diagnostics {
  verdict: Verdict;
  checks: Check[];
}

export function diagnose(checks: Check[]): Diagnostics {
  const any = (status: CheckStatus): boolean => checks.some((check) => check.status === status);
  return { verdict: any('fail') ? 'not usable' : any('care') ? 'use with care' : 'usable', checks };
}

/** For a figure where more is worse. */
export function graded(value: number, care: number, fail = Infinity): CheckStatus {
  return value > fail ? 'fail' : value > care ? 'care' : 'pass';
}

export interface SamplerReport {
  converged: boolean;
  effectiveDraws: number;
  /** Where the draws come from Markov chains. */
  rhat?: number;
}

export function convergenceCheck(runs: readonly SamplerReport[]): Check {
  const rhat = Math.min(Math.max(...runs.map((run) => run.rhat ?? 1)), 99);
  const draws = runs.length * Math.min(...runs.map((run) => run.effectiveDraws));
  const status = runs.every((run) => run.converged) ? 'pass' : rhat <= 1.1 && draws >= 100 ? 'care' : 'fail';
  const lead = {
    pass: 'The sampler converged',
    care: 'The sampler mixed slowly, so the ends of the intervals are rough',
    fail: 'The sampler did not converge',
  }[status];
  const chains = runs.some((run) => run.rhat) ? `R-hat ${rhat.toFixed(3)}, ` : '';
  const finding = `${lead} (${chains}${figure(draws, 2)} effective draws).`;
  return { name: 'convergence', status, value: rhat, finding };
}

/**
 * How much of the answer is assumption. `kept` is the share of the prior's variance in log MSY that is left after
 * seeing the data, and `span` the ratio of the ends of its 95% interval.
 */
export function priorCheck(kept: number, span: number, help: string): Check {
  // Narrow priors that decide a narrow answer were chosen to do so: that calls for care, but the answer stands.
  const status = span > 30 || (kept > 0.6 && span > 10) ? 'fail' : span > 5 || kept > 0.25 ? 'care' : 'pass';
  const lead = {
    pass: 'The data, not the priors, decide MSY',
    care:
      kept > 0.6 ? 'The priors, not the data, decide MSY' : 'The data say only roughly how much the stock can yield',
    fail: 'These data cannot tell how much the stock can yield',
  }[status];
  const width = Number.isFinite(span) ? `spans a factor of ${figure(span, 2)}` : 'reaches down to nothing';
  const left = kept > 0.25 ? `, and ${percent(Math.min(kept, 1))} of the prior's uncertainty remains` : '';
  const detail = `the interval of MSY ${width}${left}`;
  return { name: 'prior', status, value: kept, finding: `${lead}: ${detail}.${status === 'pass' ? '' : ` ${help}`}` };
}

const FEWEST_FOR_RUNS = 8;

/** Long runs of residuals on one side mean that the model misses something. The 5% level is shared among series. */
export function residualsCheck(series: readonly { name: string; residuals: number[] }[]): Check {
  const tested = series.filter(({ residuals }) => residuals.length >= FEWEST_FOR_RUNS);
  if (tested.length === 0) {
    return { name: 'residuals', status: 'care', value: null, finding: 'There are too few residuals to test for runs.' };
  }
  const chances = tested.map(({ residuals }) => runsProbability(residuals));
  const failing = tested.filter((_, i) => chances[i] < 0.05 / tested.length).map(({ name }) => name);
  const value = Math.min(...chances);
  const finding = failing.length
    ? `The model misses ${listed(failing)} on the same side for years at a time (runs test, p = ${figure(value, 1)}).`
    : 'The residuals show no long runs.';
  return { name: 'residuals', status: failing.length ? 'care' : 'pass', value, finding };
}

/** Mohn's rho: by how much, on average, fits without the latest years overstated `what`. */
export function retrospectiveCheck(rho: number | null, peels: number, what: string, mayFail = true): Check {
  if (rho === null) {
    const finding = 'The series is too short, or its fit too fragile, to refit without its latest years.';
    return { name: 'retrospective', status: 'care', value: null, finding };
  }
  // Judged as a ratio, so that halving is as grave as doubling.
  const status = graded(Math.abs(Math.log1p(rho)), Math.log(1.25), mayFail ? Math.log(2.5) : Infinity);
  const lead =
    status === 'pass'
      ? `Dropping up to ${peels} of the latest years changes ${what} little`
      : `Fits without up to ${peels} of the latest years ${rho > 0 ? 'overstated' : 'understated'} ${what}`;
  return { name: 'retrospective', status, value: rho, finding: `${lead} (Mohn's rho ${rho.toFixed(2)}).` };
}
