/** A strategy that is the advice itself, assessed again as the years go by. */
import { isFitted } from '../../stocks/stock.js';
import { figure } from '../../format.js';
import { InputError } from '../../input-error.js';
import { median } from '../../numerics/statistics.js';
import type { Runner } from '../../runner.js';
import type { Sample } from '../../simulation/futures.js';
import { gatherRefits, REFIT_REPLICATES, refitJobs } from '../../simulation/refitting.js';
import { CLOSURE } from '../../simulation/rules/catalogue.js';
import type { Study } from '../../study/schema.js';
import { chooseRule, withPoints } from '../advised-rule.js';
import { assessmentOf } from '../assessment.js';
import { simulationOf, stockOf } from '../stock.js';
import type { StrategyRun } from '../strategies.js';

/** Replicates × seasons. So many take some minutes, and their quotas a few megabytes. */
const MOST_YEARS = 300_000;

/** The run with its quotas worked out. `place` is the strategy's in the study. */
export async function refitted(
  study: Study,
  run: StrategyRun,
  place: number,
  sample: Sample,
  runner: Runner,
): Promise<StrategyRun> {
  const { rule, strategy, simulation } = run;
  if (rule.rule !== 'advice') return run;
  const refuse = (reason: string, key = 'rule'): InputError => new InputError(reason, ['strategies', place, key]);
  const stock = stockOf(study);
  if (!isFitted(stock) || stock.kind !== 'catch-index' || study.fit?.errors === 'observation') {
    throw refuse('is advice, which needs a table of catches with an index, and the state-space fit');
  }
  if (strategy.start !== undefined) throw refuse('cannot be set for the advice, which starts from the fit', 'start');
  const own = simulationOf(study, stock);
  const advice = { ...study.advice, percentile: rule.percentile ?? study.advice?.percentile };
  const goal = { ...study.goal, maxChange: rule.maxChange ?? study.goal?.maxChange };
  const advised = (await chooseRule({ ...withPoints(study), advice, goal }, stock, own, runner)).rule ?? CLOSURE;
  const assessment = assessmentOf(study, stock.draws, advised);
  if (!assessment) throw refuse('is advice, and this table cannot be refitted quickly');

  if (simulation.seasons * sample.replicates > MOST_YEARS) {
    const most = figure(Math.floor(MOST_YEARS / simulation.seasons), 7);
    throw new InputError(`must be at most ${most} where the advice is refitted over so many seasons`, 'replicates');
  }
  const fittedError = median(stock.draws.map(({ noise }) => noise.observation ?? 0));
  const jobs = refitJobs({ simulation, assessment, every: rule.every ?? 1, fittedError }, sample);
  const outcomes = await runner.map(`Refitting ${strategy.name}`, REFIT_REPLICATES, jobs);
  const { quotas, tracking } = gatherRefits(jobs, outcomes);
  return { ...run, quotas, strategy: { ...strategy, tracking } };
}
