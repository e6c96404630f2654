import { counted, figure } from '../../numerics/format.js';
import { highest } from '../../numerics/sequences.js';
import { correlation, estimateFrom, logSpread, mean } from '../../numerics/statistics.js';
import { convergenceCheck, graded, priorCheck, residualsCheck, retrospectiveCheck, type Check } from '../checklist.js';
import type { Pool } from '../curve-fit.js';
import type { ProductionCurveFit } from './account.js';
import { indexYears, type ScaledData } from './data.js';
import type { ProductionPriors } from './priors.js';

const COMFORTABLE_YEARS = 15;
const FEWEST_SHARED_YEARS = 6;

/** `priors` is left out for a maximum-likelihood fit. */
export function productionChecks(data: ScaledData, pool: Pool<ProductionCurveFit>, priors?: ProductionPriors): Check[] {
  const { pooled } = pool;
  const residuals = data.indices.map(({ name }, j) => ({ name, residuals: pooled[0].residuals[j] }));
  const rhos = pooled.map(({ peels }) => mohnsRho(peels));
  const rho = rhos.every(Number.isFinite) ? mean(rhos) : null;
  return [
    convergenceCheck(pooled.map(({ sampler }) => sampler)),
    contrastCheck(data),
    priors ? informationCheck(pool, priors) : boundedCheck(pool),
    residualsCheck(residuals),
    retrospectiveCheck(rho, pooled[0].peels.length - 1, "the stock's status"),
    ...(data.indices.length > 1 ? [conflictCheck(data)] : []),
    recencyCheck(data),
  ];
}

/** The mean relative gap between each peeled fit and the full one, in the peeled fit's last year of catch. */
export function mohnsRho([full, ...peels]: readonly number[][]): number {
  return mean(peels.map((peeled) => peeled[peeled.length - 2] / full[peeled.length - 2] - 1));
}

/** A fit learns a stock's size from its fall and its growth from its recovery, so it needs both. */
function contrastCheck(data: ScaledData): Check {
  const swings = data.indices.map((_, j) => {
    const logs = data.observations.filter(({ index }) => index === j).map(({ value }) => value);
    // Three-year means, so that one odd survey is not taken for a swing.
    const smoothed = logs.slice(2).map((_log, t) => mean(logs.slice(t, t + 3)));
    const rises = smoothed.map((log, t) => log - Math.min(...smoothed.slice(0, t + 1)));
    const falls = smoothed.map((log, t) => Math.max(...smoothed.slice(0, t + 1)) - log);
    return { rise: Math.exp(Math.max(0, ...rises)), fall: Math.exp(Math.max(0, ...falls)) };
  });
  const rise = Math.max(...swings.map((swing) => swing.rise));
  const fall = Math.max(...swings.map((swing) => swing.fall));
  const value = Math.max(rise, fall);
  const years = indexYears(data);
  const check = (status: Check['status'], finding: string): Check => ({ name: 'contrast', status, value, finding });
  const span = `a factor of ${figure(value, value < 2 ? 3 : 2)}`;
  if (value < 1.15) return check('fail', `The index hardly moves (${span}), so it cannot show what fishing does.`);
  if (value < 1.5) return check('care', `The index moves by only ${span}, which says little about the stock's limits.`);
  if (rise < 1.2) return check('care', 'The index only falls: a large, slow stock and a small, fast one fit it alike.');
  if (fall < 1.2) return check('care', 'The index only rises, so the size of the unfished stock is an extrapolation.');
  if (years < COMFORTABLE_YEARS) return check('care', `The index covers only ${counted(years, 'year')}.`);
  return check('pass', `The index both falls and rises, by up to ${span} over ${years} years.`);
}

function informationCheck({ draws }: Pool<ProductionCurveFit>, priors: ProductionPriors): Check {
  const yields = draws.map(({ reference }) => reference.msy);
  const { lower, upper } = estimateFrom(yields);
  const growth = priors.r ?? priors.fractionAtMsy;
  const kept = logSpread(yields) ** 2 / (priors.K.sd ** 2 + (growth?.sd ?? 0) ** 2);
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
  const status = graded(worst.evidence, 1.645, pairs.length === 1 ? 4 : Infinity);
  const finding =
    status === 'pass'
      ? 'No two indices clearly contradict each other.'
      : `${worst.names} move in opposite ways (correlation ${worst.value.toFixed(2)}). Leave out the less trusted one.`;
  return { name: 'conflict', status, value: worst.value, finding };
}

function recencyCheck({ catches, observations }: ScaledData): Check {
  const value = Math.max(0, catches.length - 1 - observations[observations.length - 1].year);
  const status = graded(value, 2, 10);
  const finding =
    status === 'pass'
      ? 'The index is up to date.'
      : `The index ends ${counted(value, 'year')} before the catches do, so today's stock is a projection.`;
  return { name: 'recency', status, value, finding };
}
