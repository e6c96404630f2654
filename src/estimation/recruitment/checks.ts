import { counted, figure, percent } from '../../format.js';
import { estimateFrom, logSpread, mean, median } from '../../numerics/statistics.js';
import { convergenceCheck, graded, priorCheck, residualsCheck, retrospectiveCheck, type Check } from '../checklist.js';
import type { Pool } from '../curve-fit.js';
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
    ...(yields.length > 1 ? [priorCheck(kept, upper / lower, 'Broods from larger escapements would help.')] : []),
    residualsCheck([{ name: 'the recruits', residuals }]),
    retrospectiveCheck(rho, pooled[0].peels.length - 1, 'the best escapement'),
  ];
}

function contrastCheck({ broods }: BroodData, { pooled }: Pool<RecruitmentCurveFit>): Check {
  const spawners = broods.map((brood) => brood.spawners);
  const value = Math.max(...spawners) / Math.min(...spawners);
  const check = (status: Check['status'], finding: string): Check => ({ name: 'contrast', status, value, finding });
  const span = `a factor of ${figure(value, 2)}`;
  if (pooled.every(({ leastSquares }) => leastSquares.boundary === 'no crowding')) {
    return check('fail', 'Recruits per spawner do not fall as spawners rise, so the data set no limit to the stock.');
  }
  if (value < 4)
    return check(value < 1.5 ? 'fail' : 'care', `Spawners vary by only ${span}: too little to trace a curve.`);
  if (broods.length < COMFORTABLE_BROODS) return check('care', `There are only ${counted(broods.length, 'brood')}.`);
  return check('pass', `Spawners vary by ${span} over ${broods.length} broods.`);
}

function replacementCheck({ broods }: BroodData, failing: number): Check {
  const ratio = median(broods.map(({ spawners, recruits }) => recruits / spawners));
  if (ratio > LIKELY_RATIO || ratio < 1 / LIKELY_RATIO) {
    const finding =
      `A typical brood has ${figure(ratio, 2)} recruits a spawner, so the two seem to be in different units. ` +
      'A harvest rule needs both in the same unit, with recruits as returning adults.';
    return { name: 'replacement', status: 'fail', value: ratio, finding };
  }
  const status = graded(failing, 0.025, 0.25);
  const finding =
    status === 'pass'
      ? `The stock more than replaces itself when spawners are few.`
      : `There is a ${percent(failing)} chance that the stock cannot replace itself even unfished. ` +
        'Check that spawners and recruits are in the same units, and that recruits include the catch.';
  return { name: 'replacement', status, value: ratio, finding };
}
