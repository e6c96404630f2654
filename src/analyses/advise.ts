import { msyRate } from '../advice/goal.js';
import { firstSeason, type FirstSeason } from '../advice/quota.js';
import type { Draw } from '../estimation/curve-fit.js';
import type { ModelSpec } from '../models/catalogue.js';
import type { Note } from '../note.js';
import type { Interval } from '../numerics/statistics.js';
import { roughBest } from '../optimizers/tuning/tune.js';
import type { Runner } from '../runner.js';
import { BATCH_SIZE } from '../simulation/futures.js';
import { CLOSURE } from '../simulation/rules/catalogue.js';
import type { Strategy, Study } from '../study/schema.js';
import { simulatedHeader } from './assumptions.js';
import { fitStock, whyUnusable, type StockFit } from './fit.js';
import { recommendationOf, SIDE_BATCHES, type Recommendation } from './recommend.js';
import type { ResultHeader } from './result.js';
import { fittedStock, simulationOf } from './stock.js';
import { strategyRuns } from './strategies.js';
import { tune, tuningOf } from './tune.js';

export interface Advice {
  /** For the coming season. Null where the fit is not usable. For salmon, the catch at the expected run. */
  quota: number | null;
  year: number | null;
  /** The spawners to leave: an escapement rule's goal, or for salmon under another rule what the expected run leaves. */
  escapementGoal: number | null;
  lastCatch: number | null;
  /** The quota's change from the last catch, as a share of it. */
  change: number | null;
  /** The highest chance, in any season that counts, of being below the limit if the rule is followed. */
  risk: (Interval & { estimate: number }) | null;
  /** Why there is no quota, where there is none. */
  reason: Note | null;
  /** What each pooled curve would advise alone. */
  byCurve: ({ model: ModelSpec['type'] } & FirstSeason)[];
}

type Unadvised = { [Key in 'setting' | 'goal' | 'closure' | 'recommended']: null } & Pick<
  Recommendation,
  'strategies' | 'stress' | 'quotaRisk'
>;

export type AdviseResult = ResultHeader & { advice: Advice; fit: StockFit } & (Recommendation | Unadvised);

/** Next season's quota from a table: fit, simulate and optimise in one. */
export async function advise(study: Study, runner: Runner): Promise<AdviseResult> {
  const { header, fit, draws } = fitStock(study);
  const { year, lastCatch } = fit.status;
  const none: Advice = {
    quota: null,
    year,
    escapementGoal: null,
    lastCatch,
    change: null,
    risk: null,
    reason: null,
    byCurve: [],
  };
  if (fit.diagnostics.verdict === 'not usable') {
    const nothing = {
      setting: null,
      goal: null,
      closure: null,
      recommended: null,
      strategies: [],
      stress: [],
      quotaRisk: [],
    };
    return { ...header, advice: { ...none, reason: whyUnusable(fit) }, fit, ...nothing };
  }

  const stock = fittedStock(study, draws);
  const simulation = simulationOf(study, stock);
  const others = [...(study.strategies ?? []), ...benchmarks(msyRate(stock), lastCatch, study.strategies)];
  strategyRuns(others, simulation, stock.reference);
  const tuning = tuningOf(study, stock, simulation);
  const tuned = await tune(tuning, runner);
  const recommendation = await recommendationOf(
    simulatedHeader(study, stock, simulation),
    others,
    tuning,
    tuned,
    runner,
  );
  const { recommended, strategies } = recommendation;
  const first = firstSeason(tuned.rule, stock, simulation.lastQuota);
  return {
    ...header,
    advice: {
      ...none,
      ...first,
      change: lastCatch ? first.quota / lastCatch - 1 : null,
      risk: recommended && { estimate: recommended.metrics.risk, ...recommended.intervals.risk },
      byCurve: adviceByCurve(study, draws),
    },
    fit,
    ...recommendation,
    strategies: recommended ? [...strategies, recommended] : strategies,
  };
}

/** The options that any meeting asks about, unless the study has its own under the same names. */
function benchmarks(fraction: number, lastCatch: number | null, own: Strategy[] = []): Strategy[] {
  const all: Strategy[] = [
    { name: 'Closure', ...CLOSURE },
    ...(lastCatch ? [{ name: 'Last catch', rule: 'quota' as const, quota: lastCatch }] : []),
    { name: 'MSY rate', rule: 'fraction', fraction },
  ];
  return all.filter(({ name }) => !own.some((strategy) => strategy.name === name));
}

/** Each curve's own advice is only for comparison, so it is tuned roughly, on fewer futures. */
function adviceByCurve(study: Study, draws: Draw[]): Advice['byCurve'] {
  const models = [...new Set(draws.map(({ model }) => model.type))];
  return (models.length > 1 ? models : []).map((model) => {
    const stock = fittedStock(
      study,
      draws.filter((draw) => draw.model.type === model),
    );
    const simulation = simulationOf(study, stock);
    const tuning = tuningOf({ ...study, replicates: undefined }, stock, simulation, SIDE_BATCHES * BATCH_SIZE);
    return { model, ...firstSeason(roughBest(tuning)?.rule ?? null, stock, simulation.lastQuota) };
  });
}
