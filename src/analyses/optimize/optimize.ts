import { MEASURE_CEILING, type Ceiling } from '../../optimizers/ceiling-gap.js';
import { goalRiskOf, type Trial } from '../../optimizers/tuning/closure.js';
import { frontierFrom, frontierJobs, TRACE_FAMILY, type TradeOff } from '../../optimizers/tuning/frontier.js';
import type { FamilyName, Goal } from '../../optimizers/tuning/goal.js';
import type { Runner } from '../../runner.js';
import type { Sample } from '../../simulation/futures.js';
import type { PlainRule } from '../../simulation/rules/catalogue.js';
import { risksOf, score, type Score } from '../../simulation/simulate.js';
import { needStock, searchRules } from '../../stocks/assess.js';
import { tuningOf, type Search } from '../../stocks/tuning.js';
import type { Study } from '../../study/schema.js';
import type { Answer } from '../answer.js';
import { assessStudy } from '../assessed.js';
import { withoutRefits, recommendationOf, type Recommendation, type ScoredStrategy } from '../recommend.js';
import { fixedStrategies } from '../strategies.js';
import { regretsOf, type Robustness } from './regret.js';

export type ScoredRule = PlainRule & Pick<Score, 'metrics' | 'intervals'> & Pick<ScoredStrategy, 'goalRisk'>;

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
export async function optimize(study: Study, runner: Runner): Promise<Answer<OptimizeResult>> {
  const { strategies = [] } = study;
  const assessed = await assessStudy(study, runner);
  const { settings, advice } = assessed;
  const stock = needStock(assessed);
  const given = fixedStrategies(strategies, stock);
  // Where the advice is the best of the families, that search has been made.
  const made = settings.advice?.percentile === undefined ? advice?.search : undefined;
  const search = made ?? (await searchRules(tuningOf(stock, settings), runner));
  const { tuning, ranked, rule, fresh } = search;
  const recommendation = await recommendationOf(
    withoutRefits(assessed, strategies),
    given,
    { ...tuning, rule, fresh, tuned: true },
    runner,
  );
  const families = scoreRules(ranked, tuning.whole, fresh);
  const jobs = rule ? frontierJobs({ ...tuning, trials: [tuning.whole] }) : [];
  const traced = frontierFrom(jobs, await runner.map('Tracing the trade-offs', TRACE_FAMILY, jobs));
  const frontier = frontierOf(traced, search);
  const ceilingJobs = stock.alternatives ? [] : [{ tuning, om: stock.typical, rule: rule ?? undefined }];
  const [ceiling = null] = await runner.map('Finding the ceiling', MEASURE_CEILING, ceilingJobs);
  const result = {
    ...recommendation,
    strategies: recommendation.strategies.map((strategy) => {
      // A strategy with an operating model of its own is not in the same contest.
      const isApart = strategy.model ?? strategy.noise ?? strategy.start;
      const better =
        isApart === undefined ? frontier.findLastIndex((point) => dominates(point, strategy, tuning.goal)) : -1;
      return { ...strategy, dominated: better >= 0, dominatedBy: better >= 0 ? better : null };
    }),
    families: families.map((scored, i) => ({ family: ranked[i].family, ...scored })),
    frontier,
    ceiling,
    robustness: stock.alternatives ? await regretsOf(stock, settings, given, search, runner) : null,
  };
  return { result, simulation: stock.simulation };
}

function scoreRules(found: { rule: PlainRule }[], trial: Trial, sample: Sample): ScoredRule[] {
  const { simulation } = trial;
  const [closed] = risksOf(simulation, [trial.safest], sample);
  const scores = score(
    found.map(({ rule }) => ({ simulation, rule })),
    sample,
  );
  return scores.map(({ metrics, intervals, riskBySeason }, i) => ({
    ...found[i].rule,
    metrics,
    intervals,
    goalRisk: goalRiskOf(riskBySeason, closed, trial),
  }));
}

function frontierOf(
  traced: { along: TradeOff; rule: PlainRule }[],
  { tuning, ranked, fresh }: Search,
): FrontierPoint[] {
  const found = [...ranked.slice(0, 1).map(({ rule }) => ({ along: 'risk' as const, rule })), ...traced];
  const scored = scoreRules(found, tuning.whole, fresh);
  const value = ({ metrics }: ScoredRule): number => metrics[tuning.goal.maximize] ?? 0;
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
