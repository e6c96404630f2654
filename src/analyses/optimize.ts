import { findCeiling, type Ceiling } from '../optimizers/ceiling-gap.js';
import { riskThatCounts } from '../optimizers/tuning/closure.js';
import { traceFrontier, type TradeOff } from '../optimizers/tuning/frontier.js';
import type { FamilyName, Goal } from '../optimizers/tuning/goal.js';
import type { Runner } from '../runner.js';
import type { PlainPolicy } from '../simulation/rules/catalogue.js';
import { score, type Score } from '../simulation/simulate.js';
import type { Study } from '../study/schema.js';
import { recommendationOf, solve, type Recommendation, type ScoredStrategy, type Solved } from './recommend.js';
import { regretsOf, type Robustness } from './regret.js';
import { stageOf } from './stage.js';
import { entrantsOf } from './strategies.js';

/** Enough to place a point on a chart. */
const FRONTIER_REPLICATES = 5000;

export type ScoredRule = PlainPolicy & Pick<Score, 'metrics' | 'intervals'> & Pick<ScoredStrategy, 'goalRisk'>;

export type FrontierPoint = ScoredRule & { along: TradeOff };

export interface OptimizeResult extends Recommendation {
  /** `dominatedBy` is the place in `frontier` of a rule that yields clearly more at no more risk. */
  strategies: (ScoredStrategy & { dominated: boolean; dominatedBy: number | null })[];
  /** The best of each family that can meet the goal, the winner first. */
  families: (ScoredRule & { family: FamilyName })[];
  frontier: FrontierPoint[];
  ceiling: Ceiling | null;
  /** Set where the study has several models. */
  robustness: Robustness | null;
}

/** The rule with the most catch within the risk goal, and what it gives up. */
export async function optimize(study: Study, runner: Runner): Promise<OptimizeResult> {
  const stage = await stageOf(study, runner);
  const given = study.strategies ?? [];
  entrantsOf(given, stage);
  const solved = await solve(study, stage, runner);
  const { problem, whole, finalists, policy, fresh } = solved;
  const recommendation = await recommendationOf(given, stage, solved, runner);
  const families = await scoreRules(
    finalists.map((finalist) => finalist.policy),
    solved,
    fresh.replicates,
    runner,
  );
  const frontier = policy ? await frontierOf(solved, runner) : [];
  const isSingle = stage.alternatives.length === 0;
  return {
    ...recommendation,
    strategies: recommendation.strategies.map((strategy) => {
      // A strategy with a nature of its own is not in the same contest.
      const isApart = strategy.model ?? strategy.noise ?? strategy.start;
      const better =
        isApart === undefined ? frontier.findLastIndex((point) => dominates(point, strategy, problem.goal)) : -1;
      return { ...strategy, dominated: better >= 0, dominatedBy: better >= 0 ? better : null };
    }),
    families: families.map((rule, i) => ({ family: finalists[i].family, ...rule })),
    frontier,
    ceiling: isSingle
      ? await findCeiling(
          { problem: { ...problem, arenas: [whole] }, nature: stage.typical, policy: policy ?? undefined },
          runner,
        )
      : null,
    robustness: stage.alternatives.length > 0 ? await regretsOf(study, stage, solved, runner) : null,
  };
}

async function scoreRules(
  policies: PlainPolicy[],
  { whole, fresh }: Solved,
  replicates: number,
  runner: Runner,
): Promise<ScoredRule[]> {
  if (policies.length === 0) return [];
  const trials = policies.map((policy) => ({ world: whole.world, policy }));
  const scores = await score('Scoring rules', trials, { ...fresh, replicates }, runner);
  return scores.map(({ metrics, intervals, riskBySeason }, i) => ({
    ...policies[i],
    metrics,
    intervals,
    goalRisk: riskThatCounts(riskBySeason, whole.closure),
  }));
}

async function frontierOf(solved: Solved, runner: Runner): Promise<FrontierPoint[]> {
  const { problem, whole, fresh, finalists } = solved;
  const traced = await traceFrontier({ ...problem, arenas: [whole] }, runner);
  const winner = finalists.slice(0, 1).map(({ policy }) => ({ along: 'risk' as const, policy }));
  const found = [...winner, ...traced];
  const scored = await scoreRules(
    found.map(({ policy }) => policy),
    solved,
    Math.min(fresh.replicates, FRONTIER_REPLICATES),
    runner,
  );
  const value = ({ metrics }: ScoredRule): number => metrics[problem.goal.maximize] ?? 0;
  const level = (point: FrontierPoint): number => (point.along === 'risk' ? point.goalRisk : point.metrics.variability);
  // Fresh futures can reorder neighbours: a point stays only if it yields more than every safer or steadier one.
  return scored
    .map((rule, i) => ({ along: found[i].along, ...rule }))
    .sort((a, b) => a.along.localeCompare(b.along, 'en') || level(a) - level(b) || value(b) - value(a))
    .filter(
      (point, i, all) =>
        value(point) > 0 &&
        all.slice(0, i).every((other) => other.along !== point.along || value(other) < value(point)),
    );
}

/** More of what is maximised, beyond sampling error, at no more risk; for a steadied rule, also no more variability. */
function dominates(point: FrontierPoint, strategy: ScoredStrategy, { maximize }: Goal): boolean {
  const gains = (point.intervals[maximize]?.lower ?? 0) > (strategy.intervals[maximize]?.upper ?? 0) * (1 + 1e-9);
  const steady = point.along === 'risk' || point.metrics.variability <= strategy.metrics.variability;
  return gains && steady && point.goalRisk <= strategy.goalRisk;
}
