/** How much of the answer came from the table: each prior beside its posterior. */
import { fastExp } from '../../numerics/fast-exp.js';
import { clamp, logSpaced } from '../../numerics/sequences.js';
import { estimateFrom, mean, quantiles, Z95, type Estimate } from '../../numerics/statistics.js';
import type { Prior, PriorSet } from '../priors.js';
import type { Calibration } from './calibration.js';
import { swingsOf } from './contrast.js';
import type { ScaledData } from './data.js';
import type { ProductionDraw } from './parameters.js';
import { impliedPriors, USUAL_MSY_LEVEL, type ChosenPriors } from './priors.js';

export type PriorSource = 'assessed stocks' | 'stated' | 'default';

export interface Update {
  quantity: 'stockToMsy' | 'msy' | 'fractionAtMsy';
  source: PriorSource;
  /** With the same allowance for model error as the posterior. */
  prior: Estimate;
  posterior: Estimate;
  /** The share of the prior's variance, on the log scale, that the table removed. */
  fromTable: number;
  /** Of the log of the quantity, scaled so that the higher peak is 1. */
  density: { at: number[]; prior: number[]; posterior: number[] };
}

export interface Evidence {
  /** How many assessed stocks the priors were learnt from. */
  assessedStocks: number;
  /** The mean of `fromTable` over the status and MSY. */
  fromTable: number;
  restsOn: 'table' | Exclude<PriorSource, 'default'>;
  updates: Update[];
}

export function evidenceOf(
  data: ScaledData,
  draws: readonly ProductionDraw[],
  { priors, stated, catchability }: ChosenPriors,
  { stocks, widening }: Calibration,
): Evidence {
  const implied = impliedPriors(priors);
  const knows = (...names: (keyof PriorSet)[]): boolean => names.some((name) => stated[name]);
  const widened = ({ median, sd }: Prior, factor: number): Prior => ({ median, sd: sd * factor });
  const { median = NaN, sd = NaN } = stated.depletion ?? {};
  const updates = [
    update(
      'stockToMsy',
      priors.stockToMsy ? 'assessed stocks' : 'stated',
      priors.stockToMsy ? widened(priors.stockToMsy, widening.stockToMsy) : { median: median / USUAL_MSY_LEVEL, sd },
      draws.map(({ stock, reference }) => stock / reference.stockAtMsy),
    ),
    update(
      'msy',
      knows('msy', 'K') ? 'stated' : catchability.some(Boolean) ? 'default' : 'assessed stocks',
      widened(implied.msy, priors.msy && !stated.msy ? widening.msy : 1),
      draws.map(({ reference }) => reference.msy),
    ),
    update(
      'fractionAtMsy',
      knows('r', 'fractionAtMsy') ? 'stated' : 'default',
      implied.fractionAtMsy,
      draws.map(({ reference }) => reference.fractionAtMsy),
    ),
  ];
  const answer = updates.slice(0, 2);
  const fromTable = mean(answer.map((each) => each.fromTable));
  // Catches narrow the priors a little by themselves, and an index of noise must not get the credit.
  const isTelling = catchability.some(Boolean) || swingsOf(data).some(({ rises, falls }) => rises || falls);
  const otherwise = answer.some(({ source }) => source === 'assessed stocks') ? 'assessed stocks' : 'stated';
  return { assessedStocks: stocks, fromTable, restsOn: fromTable > 0.5 && isTelling ? 'table' : otherwise, updates };
}

/** The share of a normal distribution that lies below one standard deviation under its mean. */
const ONE_SD = 0.158655;

function update(quantity: Update['quantity'], source: PriorSource, { median, sd }: Prior, draws: number[]): Update {
  const prior = { estimate: median, lower: median * Math.exp(-Z95 * sd), upper: median * Math.exp(Z95 * sd) };
  const posterior = estimateFrom(draws);
  const logs = draws.map(Math.log);
  const [low, high] = quantiles(logs, [ONE_SD, 1 - ONE_SD]);
  const spread = (high - low) / 2;

  const at = logSpaced(Math.min(prior.lower, posterior.lower) / 1.5, Math.max(prior.upper, posterior.upper) * 1.5, 60);
  const bell = (miss: number, width: number): number => fastExp((-0.5 * miss * miss) / (width * width)) / width;
  const bandwidth = Math.max(0.3 * spread, Math.log(at[1] / at[0]) / 2);
  const some = logs.slice(0, 500);
  const before = at.map((value) => bell(Math.log(value / median), sd));
  const after = at.map(Math.log).map((centre) => mean(some.map((log) => bell(centre - log, bandwidth))));
  const top = Math.max(...before, ...after);
  const density = { at, prior: before.map((value) => value / top), posterior: after.map((value) => value / top) };
  return { quantity, source, prior, posterior, fromTable: clamp(1 - (spread / sd) ** 2, 0, 1), density };
}
