import { InputError } from '../input-error.js';
import { DEFAULT_RISK } from '../optimizers/tuning/goal.js';
import type { Runner } from '../runner.js';
import { BATCH_SIZE } from '../simulation/futures.js';
import { isRandom } from '../simulation/operating-model.js';
import type { Strategy, Study } from '../study/schema.js';
import type { ResultHeader } from './result.js';
import { stageOf, type Setting, type Stage } from './stage.js';
import { entrantsOf, runStrategies, type StrategyResult } from './strategies.js';

export interface CompareResult extends ResultHeader {
  setting: Setting;
  /** The risk against which strategies are called safe, and the season from which it counts. */
  goal: { risk: number; from: number };
  strategies: StrategyResult[];
}

/** How each of the study's strategies does, all on the same futures. */
export async function compare(study: Study, runner: Runner): Promise<CompareResult> {
  return compareOn(await stageOf(study, runner), study, runner);
}

/** `run` is for a page, which reruns only the strategy whose slider has moved. */
export async function compareOn(
  stage: Stage,
  study: Pick<Study, 'goal' | 'replicates'> & { strategies?: readonly Strategy[] },
  runner: Runner,
  run = runStrategies,
): Promise<CompareResult> {
  const { header, setting, world } = stage;
  if (!study.strategies?.length) {
    throw new InputError('is missing: list at least one, such as { name: Status quo, rule: quota, quota: 85 }', [
      'strategies',
    ]);
  }
  const entrants = entrantsOf(study.strategies, stage);
  // A strategy can bring noise to a study that has none.
  const random = entrants.some((entrant) => isRandom(entrant.world));
  const replicates = random && !isRandom(world) ? (study.replicates ?? BATCH_SIZE) : setting.replicates;
  return {
    ...header,
    setting: { ...setting, replicates },
    goal: { risk: study.goal?.risk ?? DEFAULT_RISK, from: world.riskFrom },
    strategies: await run(entrants, { seed: header.seed, purpose: 'compare', replicates }, runner),
  };
}
