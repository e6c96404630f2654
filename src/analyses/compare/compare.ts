import { InputError } from '../../input-error.js';
import { DEFAULT_RISK } from '../../optimizers/tuning/goal.js';
import { inlineRunner, type Runner } from '../../runner.js';
import { BATCH_SIZE, type Sample } from '../../simulation/futures.js';
import { isRandom, type Simulation } from '../../simulation/operating-model.js';
import { CLOSURE, type HarvestRule } from '../../simulation/rules/catalogue.js';
import { advisedOf, needStock } from '../../stocks/assess.js';
import type { Strategy, Study } from '../../study/schema.js';
import type { Answer } from '../answer.js';
import { assessStudy, type AssessedStudy } from '../assessed.js';
import { simulatedHeader, type SimulatedHeader } from '../assumptions.js';
import {
  isAdvised,
  isRefitted,
  runStrategies,
  strategyRuns,
  type StrategyResult,
  type StrategyRun,
} from '../strategies.js';
import { refitted } from './refitted.js';

/** Each costs a fit a year. */
const REFITTED_REPLICATES = 200;

export interface CompareResult extends SimulatedHeader {
  /** The risk against which strategies are called safe, and the season from which it counts. */
  goal: { risk: number; from: number };
  strategies: StrategyResult[];
}

/** A comparison short of its strategies. It is plain data, so that a page can be handed one and simulate by itself. */
export interface Comparison<Header = SimulatedHeader> {
  header: Header;
  simulation: Simulation;
  /** Set where a strategy stands for the advised rule. */
  advised?: HarvestRule;
}

function comparisonOn(assessed: AssessedStudy, strategies: readonly Strategy[]): Comparison {
  const comparison = { header: simulatedHeader(assessed), simulation: needStock(assessed).simulation };
  const place = strategies.findIndex(isAdvised);
  if (place < 0) return comparison;
  const advised = advisedOf(assessed);
  if (!advised) throw new InputError('is advice, which needs a table', ['strategies', place, 'rule']);
  return { ...comparison, advised: advised.advice.rule ?? CLOSURE };
}

export async function comparisonOf(study: Study, runner = inlineRunner()): Promise<Comparison> {
  return comparisonOn(await assessStudy(study, runner), study.strategies ?? []);
}

/** How each of the study's strategies does, all on the same futures. */
export async function compare(study: Study, runner: Runner): Promise<Answer<CompareResult>> {
  const { strategies = [], goal, replicates: asked } = study;
  const assessed = await assessStudy(study, runner);
  const { header, ...rest } = comparisonOn(assessed, strategies);
  const replicates = strategies.some(isRefitted) ? (asked ?? REFITTED_REPLICATES) : header.setting.replicates;
  const comparison = { header: { ...header, setting: { ...header.setting, replicates } }, ...rest };
  const result = await compareOn(comparison, { strategies, goal, replicates: asked }, async (runs, sample) => {
    const ready: StrategyRun[] = [];
    for (const [i, run] of runs.entries()) ready.push(await refitted(assessed, run, i, sample, runner));
    return runStrategies(ready, sample, runner);
  });
  return { result, simulation: comparison.simulation };
}

export async function compareOn<
  Header extends { seed: number; setting: Pick<SimulatedHeader['setting'], 'reference' | 'limit' | 'replicates'> },
>(
  { header, simulation, advised }: Comparison<Header>,
  { strategies, goal, replicates: asked }: Pick<Study, 'goal' | 'replicates' | 'strategies'>,
  run: (runs: StrategyRun[], sample: Sample) => Promise<StrategyResult[]>,
): Promise<Header & Omit<CompareResult, keyof SimulatedHeader>> {
  if (!strategies?.length) {
    const reason = 'is missing: list at least one, such as { name: Status quo, rule: quota, quota: 85 }';
    throw new InputError(reason, 'strategies');
  }
  const { setting, seed } = header;
  const resolved = strategies.map((strategy): Strategy => {
    if (!advised || !isAdvised(strategy)) return strategy;
    const { name = 'Advised rule', model, noise, start, maxChange = advised.maxChange } = strategy;
    return { ...advised, name, model, noise, start, maxChange };
  });
  const runs = strategyRuns(resolved, simulation, setting);
  // A strategy can bring noise to a study that has none.
  const bringsNoise = !isRandom(simulation) && runs.some((each) => isRandom(each.simulation));
  const replicates = bringsNoise ? (asked ?? BATCH_SIZE) : setting.replicates;
  return {
    ...header,
    setting: { ...setting, replicates },
    goal: { risk: goal?.risk ?? DEFAULT_RISK, from: simulation.riskFrom },
    strategies: await run(runs, { seed, purpose: 'compare', replicates }),
  };
}
