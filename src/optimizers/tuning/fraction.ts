/**
 * The highest fraction of one rule that keeps the risk goal. It bisects one fixed grid on futures that do not depend on
 * the goal, and a looser goal passes every fraction that a stricter one does, so its answer can never be lower.
 */
import { Z95 } from '../../numerics/statistics.js';
import type { Sample } from '../../simulation/futures.js';
import type { PlainRule } from '../../simulation/rules/catalogue.js';
import type { Trial } from './closure.js';
import { evaluator, TUNING_SEED } from './tuning.js';

const HALVINGS = 7;
/** Standard errors to spare, so that fresh futures seldom overturn the answer. */
const MARGIN = 2.6;

/** `ruleAt` takes a share of the highest fraction that is allowed. The answer is such a share, and 0 if none is safe. */
export function safeShare(ruleAt: (share: number) => PlainRule, trial: Trial, risk: number, fresh: Sample): number {
  const judge = (sample: Sample, errors: number): ((share: number) => boolean) => {
    const evaluate = evaluator({ trials: [trial], goal: { maximize: 'meanCatch' } }, sample, errors);
    return (share) => evaluate(ruleAt(share)).risk <= risk;
  };
  const highest = (isSafe: (share: number) => boolean): number => {
    let share = 0;
    for (let step = 1 / 2; step >= 2 ** -HALVINGS; step /= 2) if (isSafe(share + step)) share += step;
    return share === 1 - 2 ** -HALVINGS && isSafe(1) ? 1 : share;
  };
  const tuned = highest(judge({ ...fresh, seed: TUNING_SEED, purpose: 'calibrate' }, MARGIN));
  if (tuned === 0) return 0;
  const isConfirmed = judge(fresh, Z95);
  return isConfirmed(tuned) ? tuned : highest((share) => share < tuned && isConfirmed(share));
}
