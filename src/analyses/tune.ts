/** From a stock and a goal to the best safe rule. */
import { cyclicGoals, goalFor } from '../stocks/goal.js';
import { isFitted, type Stock } from '../stocks/stock.js';
import { InputError } from '../input-error.js';
import { trialOf } from '../optimizers/tuning/closure.js';
import { confirmBest, familyJobs, TUNE_FAMILY, type Tuned } from '../optimizers/tuning/tune.js';
import { sizesFor, TUNING_SEED, type Tuning } from '../optimizers/tuning/tuning.js';
import type { Runner } from '../runner.js';
import { scaleOf, type Simulation } from '../simulation/operating-model.js';
import { refuseExcessWork } from '../simulation/limits.js';
import type { Study } from '../study/schema.js';
import { DEFAULT_SEED } from './result.js';

/** About the most rules that are tried for one model. */
const RULES_TRIED = 200;

/** Closes the fishery to see what is possible. `most` bounds the replicates of a side analysis. */
export function tuningOf(
  { goal: given, replicates, seed = DEFAULT_SEED }: Pick<Study, 'goal' | 'replicates' | 'seed'>,
  stock: Stock,
  simulation: Simulation,
  most = Infinity,
): Tuning {
  if (!(stock.reference.msy > 0)) {
    throw new InputError(
      'has no sustainable yield, so there is no rule to tune. "escapement compare" can still run strategies on it',
      'model',
    );
  }
  const goal = goalFor(stock, simulation, given);
  const full = sizesFor(simulation, goal.risk, replicates);
  const sizes = { search: Math.min(full.search, most), confirm: Math.min(full.confirm, most) };
  const alternatives = stock.kind === 'several' ? stock.alternatives : [];
  refuseExcessWork({
    'runs of a rule on a future': (1 + 2 * alternatives.length) * (RULES_TRIED * sizes.search + 20 * sizes.confirm),
    seasons: simulation.seasons,
  });
  const sample = { seed: TUNING_SEED, purpose: 'calibrate', replicates: sizes.confirm };
  const whole = trialOf(simulation, 1, goal, sample);
  const trials =
    goal.robust === 'weighted' || alternatives.length === 0
      ? [whole]
      : alternatives.map(({ om, weight }) => trialOf({ ...simulation, operatingModels: [om] }, weight, goal, sample));
  const scale = { ...scaleOf(simulation, stock), gentle: isFitted(stock), mostFraction: goal.fraction };
  return { whole, trials, goal, seed, sizes, scale, seasonalGoals: cyclicGoals(stock.typical.model) };
}

export async function tune(tuning: Tuning, runner: Runner): Promise<Tuned> {
  return confirmBest(tuning, await runner.map('Tuning rules', TUNE_FAMILY, familyJobs(tuning)));
}
