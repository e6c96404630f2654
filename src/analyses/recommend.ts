/** What `optimize` and `advise` both report of a rule. */
import { significant, spaced } from '../numerics/sequences.js';
import { riskThatCounts, type Closure } from '../optimizers/tuning/closure.js';
import type { Goal } from '../optimizers/tuning/goal.js';
import { stressTest, type StressTest } from '../optimizers/tuning/stress.js';
import type { Tuned } from '../optimizers/tuning/tune.js';
import type { Tuning } from '../optimizers/tuning/tuning.js';
import type { Runner } from '../runner.js';
import { BATCH_SIZE, type Sample } from '../simulation/futures.js';
import { score } from '../simulation/simulate.js';
import type { Strategy } from '../study/schema.js';
import type { SimulatedHeader } from './assumptions.js';
import { runStrategies, strategyRuns, type StrategyResult } from './strategies.js';

/** Batches of replicates for the side analyses, and for the bands of charts. */
export const SIDE_BATCHES = 2;

export type ScoredStrategy = StrategyResult & {
  /** The risk that the goal bounds: `metrics.risk`, less closure's where the goal is on the risk that fishing adds. */
  goalRisk: number;
};

export interface Recommendation extends SimulatedHeader {
  goal: Goal;
  closure: Closure;
  /** Null where even a closed fishery ends at high risk. It is closure itself where no rule that fishes is safe. */
  recommended: ScoredStrategy | null;
  /** Other strategies on the same fresh futures. */
  strategies: ScoredStrategy[];
  stress: StressTest[];
  /** The chance of being below the limit after each season, for a range of constant quotas. */
  quotaRisk: { quota: number; riskBySeason: number[] }[];
}

/** The study's own strategies come first in `others`, so that a refusal's key points at the right one. */
export async function recommendationOf(
  header: SimulatedHeader,
  others: readonly Strategy[],
  tuning: Tuning,
  { rule, fresh, ranked }: Tuned,
  runner: Runner,
): Promise<Recommendation> {
  const { whole, trials, goal, scale } = tuning;
  const name = others.some((other) => other.name === 'Recommended') ? 'Recommended now' : 'Recommended';
  const runs = strategyRuns([...others, ...(rule ? [{ name, ...rule }] : [])], whole.simulation, scale.reference);
  const results = await runStrategies(runs, fresh, runner, SIDE_BATCHES);
  const scored = results.map((result) => ({ ...result, goalRisk: riskThatCounts(result.riskBySeason, whole.closure) }));
  const side = (purpose: string): Sample => ({
    ...fresh,
    purpose,
    replicates: Math.min(fresh.replicates, SIDE_BATCHES * BATCH_SIZE),
  });
  const stressing = { noise: header.setting.noise, goal: goal.risk, sample: side('stress') };
  return {
    ...header,
    setting: { ...header.setting, replicates: fresh.replicates },
    goal,
    closure: (trials.find(({ closure }) => closure.case === 'hopeless') ?? whole).closure,
    recommended: rule ? scored[others.length] : null,
    strategies: scored.slice(0, others.length),
    stress: rule && ranked.length > 0 ? stressTest(rule, trials, stressing) : [],
    quotaRisk: quotaRisk(tuning, side('quotas')),
  };
}

function quotaRisk({ whole: { simulation }, scale }: Tuning, sample: Sample): Recommendation['quotaRisk'] {
  const top = Math.max(1.25 * scale.reference.msy, 1.1 * (simulation.lastQuota ?? 0));
  const quotas = [...new Set(spaced(0, top, 7).map((quota) => significant(quota, 2)))];
  const runs = quotas.map((quota) => ({ simulation, rule: { rule: 'quota' as const, quota } }));
  return score(runs, sample).map(({ riskBySeason }, i) => ({ quota: quotas[i], riskBySeason }));
}
