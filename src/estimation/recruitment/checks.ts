import { estimateFrom, logSpread, mean, median } from '../../numerics/statistics.js';
import { convergenceCheck, graded, priorCheck, residualsCheck, retrospectiveCheck, type Check } from '../checklist.js';
import type { Pool } from '../curve-fit.js';
import type { CheckStatus, FitNote } from '../notes.js';
import type { BroodData } from './broods.js';
import type { RecruitmentCurveFit, RecruitmentPriors } from './posterior.js';

const COMFORTABLE_BROODS = 15;
/** Few stocks return more than this many fish a spawner in a typical brood, or fewer than one over it. */
const LIKELY_RATIO = 30;

export function recruitmentChecks(
  data: BroodData,
  pool: Pool<RecruitmentCurveFit>,
  priors: RecruitmentPriors,
  residuals: number[],
): Check[] {
  const { pooled, draws } = pool;
  const rhos = pooled.map(({ peels: [full, ...peels] }) => mean(peels.map((peeled) => peeled / full - 1)));
  const rho = rhos.every((value) => value > -1 && value < Infinity) ? mean(rhos) : null;
  // Draws that cannot replace themselves yield nothing; the replacement check speaks for them.
  const yields = draws.map(({ reference }) => reference.msy).filter((msy) => msy > 0);
  const { lower, upper } = estimateFrom(yields);
  const kept = logSpread(yields) ** 2 / (priors.alpha.sd ** 2 + priors.beta.sd ** 2);
  return [
    convergenceCheck(pooled.map(({ sampler }) => sampler)),
    contrastCheck(data, pool),
    replacementCheck(data, 1 - yields.length / draws.length),
    ...(yields.length > 1 ? [priorCheck(kept, upper / lower, 'broods')] : []),
    residualsCheck([{ name: null, residuals }]),
    retrospectiveCheck(rho, pooled[0].peels.length - 1, 'escapement'),
  ];
}

function contrastCheck({ broods }: BroodData, { pooled }: Pool<RecruitmentCurveFit>): Check {
  const spawners = broods.map((brood) => brood.spawners);
  const value = Math.max(...spawners) / Math.min(...spawners);
  const check = (shape: (FitNote & { says: 'spawnerContrast' })['shape'], status: CheckStatus): Check => ({
    name: 'contrast',
    status,
    value,
    finding: { says: 'spawnerContrast', shape, size: value, broods: broods.length },
  });
  if (pooled.every(({ leastSquares }) => leastSquares.boundary === 'no crowding')) return check('uncrowded', 'fail');
  if (value < 4) return check('narrow', value < 1.5 ? 'fail' : 'care');
  return broods.length < COMFORTABLE_BROODS ? check('short', 'care') : check('wide', 'pass');
}

function replacementCheck({ broods }: BroodData, failing: number): Check {
  const ratio = median(broods.map(({ spawners, recruits }) => recruits / spawners));
  if (ratio > LIKELY_RATIO || ratio < 1 / LIKELY_RATIO) {
    return { name: 'replacement', status: 'fail', value: ratio, finding: { says: 'oddRatio', ratio } };
  }
  const status = graded(failing, 0.025, 0.25);
  return { name: 'replacement', status, value: ratio, finding: { says: 'replacement', status, failing } };
}
