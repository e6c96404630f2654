import { counted, figure, listed } from '../../format.js';
import { highest } from '../../numerics/sequences.js';
import { correlation, estimateFrom, logSpread, mean } from '../../numerics/statistics.js';
import { convergenceCheck, graded, priorCheck, residualsCheck, retrospectiveCheck, type Check } from '../checklist.js';
import type { Pool } from '../curve-fit.js';
import { swingsOf, Z_ONE_SIDED } from './contrast.js';
import { indexYears, lastIndexYear, type ScaledData } from './data.js';
import type { Evidence } from './evidence.js';
import type { Outlier } from './outliers.js';
import type { ProductionCurveFit } from './parameters.js';
import { impliedPriors, type ProductionPriors } from './priors.js';

const COMFORTABLE_YEARS = 15;
const FEWEST_SHARED_YEARS = 6;

/** What the fit rests on besides the table. It is empty for a maximum-likelihood fit. */
export interface Grounds {
  priors?: ProductionPriors;
  /** Set for a calibrated fit, which can give a wide answer where one with broad priors can give none. */
  evidence?: Evidence;
}

export function productionChecks(
  data: ScaledData,
  pool: Pool<ProductionCurveFit>,
  { priors, evidence }: Grounds,
): Check[] {
  const { pooled } = pool;
  const residuals = data.indices.map(({ name }, j) => ({ name, residuals: pooled[0].residuals[j] }));
  const rhos = pooled.map(({ peels }) => mohnsRho(peels));
  const rho = rhos.every(Number.isFinite) ? mean(rhos) : null;
  return [
    convergenceCheck(pooled.map(({ sampler }) => sampler)),
    contrastCheck(data, !evidence),
    evidence ? evidenceCheck(evidence) : priors ? informationCheck(pool, priors) : boundedCheck(pool),
    residualsCheck(residuals),
    retrospectiveCheck(rho, pooled[0].peels.length - 1, "the stock's status", !evidence),
    ...(data.indices.length > 1 ? [conflictCheck(data)] : []),
    recencyCheck(data),
  ];
}

/** The mean relative gap between each peeled fit and the full one, in the peeled fit's last year of catch. */
export function mohnsRho([full, ...peels]: readonly number[][]): number {
  return mean(peels.map((peeled) => peeled[peeled.length - 2] / full[peeled.length - 2] - 1));
}

/** A fit learns a stock's size from its fall and its growth from its recovery, so it needs both, and beyond the noise. */
function contrastCheck(data: ScaledData, mayFail: boolean): Check {
  const swings = swingsOf(data);
  const signals = swings.filter(({ rises, falls }) => rises || falls);
  const value = Math.max(...(signals.length > 0 ? signals : swings).map(({ size }) => size));
  const years = indexYears(data);
  const check = (status: Check['status'], finding: string): Check => ({ name: 'contrast', status, value, finding });
  const span = `a factor of ${figure(value, value < 2 ? 3 : 2)}`;
  if (value < 1.15) {
    return check(mayFail ? 'fail' : 'care', `The index hardly moves (${span}), so it cannot show what fishing does.`);
  }
  if (signals.length === 0) {
    return check(
      'care',
      'The index moves no more than its own noise would make it, so it cannot show what fishing does.',
    );
  }
  if (value < 1.5) return check('care', `The index moves by only ${span}, which says little about the stock's limits.`);
  if (!signals.some(({ rises }) => rises)) {
    return check('care', 'The index only falls: a large, slow stock and a small, fast one fit it alike.');
  }
  if (!signals.some(({ falls }) => falls)) {
    return check('care', 'The index only rises, so the size of the unfished stock is an extrapolation.');
  }
  if (years < COMFORTABLE_YEARS) return check('care', `The index covers only ${counted(years, 'year')}.`);
  return check('pass', `The index both falls and rises beyond its noise, by up to ${span} over ${years} years.`);
}

function evidenceCheck({ fromTable: value, restsOn, updates }: Evidence): Check {
  const check = (status: Check['status'], finding: string): Check => ({
    name: 'prior',
    status,
    value: 1 - value,
    finding,
  });
  const disputed = updates.find(
    ({ source, prior, posterior: { estimate } }) =>
      source === 'stated' && (estimate < prior.lower || estimate > prior.upper),
  );
  if (disputed) {
    const what = { stockToMsy: 'the stock today', msy: "the stock's size", fractionAtMsy: "the stock's growth" };
    return check('care', `The table disagrees with what was stated of ${what[disputed.quantity]}. Check both.`);
  }
  if (restsOn === 'table') return check('pass', 'The table, more than the priors, decides the status and MSY.');
  return check(
    'care',
    "The priors, more than the table, decide the status and MSY. A longer index would help, or a survey of the stock's weight.",
  );
}

export function outlierCheck(outliers: readonly Outlier[]): Check {
  const years = [...new Set(outliers.map(({ year }) => year))].sort((a, b) => a - b);
  const finding = years.length
    ? `The table is far out of line in ${listed(years, 'and', 6)}. Check it for a slipped digit.`
    : 'No single value is far out of line with its neighbours.';
  return { name: 'outliers', status: years.length ? 'care' : 'pass', value: outliers.length, finding };
}

function informationCheck({ draws }: Pool<ProductionCurveFit>, priors: ProductionPriors): Check {
  const yields = draws.map(({ reference }) => reference.msy);
  const { lower, upper } = estimateFrom(yields);
  const kept = (logSpread(yields) / impliedPriors(priors).msy.sd) ** 2;
  return priorCheck(kept, upper / lower, "A longer index would help, or an analyst's estimate of the stock's size.");
}

function boundedCheck({ pooled }: Pool<ProductionCurveFit>): Check {
  if (!pooled.some(({ unbounded }) => unbounded)) {
    return { name: 'prior', status: 'pass', value: 0, finding: 'No priors are used, and the data alone bound K.' };
  }
  const finding =
    'The data do not bound K: a stock of any larger size fits about as well. Try --errors state-space, or --initial.';
  return { name: 'prior', status: 'fail', value: 1, finding };
}

function conflictCheck({ indices, observations }: ScaledData): Check {
  const byYear = indices.map(
    (_, j) => new Map(observations.filter((o) => o.index === j).map((o) => [o.year, o.value])),
  );
  const pairs = indices.flatMap((first, a) =>
    indices.slice(0, a).flatMap((second, b) => {
      const shared = [...byYear[a].keys()].filter((year) => byYear[b].has(year));
      if (shared.length < FEWEST_SHARED_YEARS) return [];
      const [x, y] = [a, b].map((j) => shared.map((year) => byYear[j].get(year) ?? NaN));
      const value = correlation(x, y);
      // Fisher's z: how many standard errors the correlation lies below zero.
      const evidence = -Math.atanh(value * 0.999) * Math.sqrt(shared.length - 3);
      return [{ names: `${second.name} and ${first.name}`, value, evidence }];
    }),
  );
  const worst = highest(pairs, ({ evidence }) => evidence);
  if (!worst) {
    return { name: 'conflict', status: 'pass', value: null, finding: 'The indices share too few years to conflict.' };
  }
  // With only one pair to go by, a flat contradiction leaves nothing to say which index is right.
  const status = graded(worst.evidence, Z_ONE_SIDED, pairs.length === 1 ? 4 : Infinity);
  const finding =
    status === 'pass'
      ? 'No two indices clearly contradict each other.'
      : `${worst.names} move in opposite ways (correlation ${worst.value.toFixed(2)}). Leave out the less trusted one.`;
  return { name: 'conflict', status, value: worst.value, finding };
}

function recencyCheck(data: ScaledData): Check {
  const value = Math.max(0, data.catches.length - 1 - lastIndexYear(data));
  const status = graded(value, 2, 10);
  const finding =
    status === 'pass'
      ? 'The index is up to date.'
      : `The index ends ${counted(value, 'year')} before the catches do, so today's stock is a projection.`;
  return { name: 'recency', status, value, finding };
}
