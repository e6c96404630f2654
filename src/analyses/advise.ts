import type { ModelSpec } from '../models/catalogue.js';
import { listOf } from '../numerics/sequences.js';
import type { Interval } from '../numerics/statistics.js';
import { roughBest } from '../optimizers/tuning/tune.js';
import { inlineRunner, type Runner } from '../runner.js';
import { BATCH_SIZE } from '../simulation/futures.js';
import { CLOSURE, firstQuotas, type Policy } from '../simulation/rules/catalogue.js';
import type { Strategy, Study } from '../study/schema.js';
import type { StockData } from '../tables/dataset.js';
import { fitStock, whyUnusable, type FittedStock, type StockFit } from './fit.js';
import { pose, recommendationOf, solve, type Recommendation } from './recommend.js';
import type { ResultHeader } from './result.js';
import { fittedStage, msyRate, type Stage } from './stage.js';
import { entrantsOf } from './strategies.js';

/** Each curve's own advice is only for comparison, so it is tuned on fewer futures. */
const CURVE_REPLICATES = 2 * BATCH_SIZE;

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
  reason: string | null;
  /** What each pooled curve would advise alone. */
  byCurve: { model: ModelSpec['type']; quota: number; escapementGoal: number | null }[];
}

type Unadvised = { [Key in 'setting' | 'goal' | 'closure' | 'recommended']: null } & Pick<
  Recommendation,
  'strategies' | 'stress' | 'quotaRisk'
>;

export type AdviseResult = ResultHeader & { advice: Advice; fit: StockFit } & (Recommendation | Unadvised);

/** Next season's quota from a table: fit, simulate and optimise in one. */
export async function advise(study: Study, runner: Runner, data?: StockData): Promise<AdviseResult> {
  const fitted = await fitStock(study, runner, data);
  const { header, fit } = fitted;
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

  const stage = fittedStage(study, fitted);
  const others = [...(study.strategies ?? []), ...benchmarks(stage, fit, study.strategies)];
  entrantsOf(others, stage);
  const solved = await solve(study, stage, runner);
  const recommendation = await recommendationOf(others, stage, solved, runner);
  const { recommended, strategies } = recommendation;
  const first = firstSeason(solved.policy, stage);
  return {
    ...header,
    advice: {
      ...none,
      ...first,
      change: lastCatch ? first.quota / lastCatch - 1 : null,
      risk: recommended && { estimate: recommended.metrics.risk, ...recommended.intervals.risk },
      byCurve: await adviceByCurve(study, fitted, runner),
    },
    fit,
    ...recommendation,
    strategies: recommended ? [...strategies, recommended] : strategies,
  };
}

/** The options that any meeting asks about, unless the study has its own under the same names. */
function benchmarks({ setting }: Stage, { status }: StockFit, own: Strategy[] = []): Strategy[] {
  const fraction = msyRate(setting);
  const all: Strategy[] = [
    { name: 'Closure', ...CLOSURE },
    ...(status.lastCatch ? [{ name: 'Last catch', rule: 'quota' as const, quota: status.lastCatch }] : []),
    { name: 'MSY rate', rule: 'fraction', fraction },
  ];
  return all.filter(({ name }) => !own.some((strategy) => strategy.name === name));
}

function firstSeason(
  policy: Policy | null,
  { setting, world }: Stage,
): { quota: number; escapementGoal: number | null } {
  const quota = policy ? firstQuotas(policy, [setting.start], world.lastQuota)[0] : 0;
  const isSalmon = world.firstSeen === undefined;
  return {
    quota,
    escapementGoal:
      policy?.rule === 'escapement'
        ? listOf(policy.escapement)[0]
        : isSalmon && quota > 0
          ? setting.start - quota
          : null,
  };
}

export async function adviseAlone({
  study,
  stage,
}: {
  study: Study;
  stage: Stage;
}): Promise<Advice['byCurve'][number]> {
  const { problem } = await pose(study, stage, inlineRunner(), CURVE_REPLICATES);
  return { model: stage.typical.model.type, ...firstSeason(roughBest(problem)?.policy ?? null, stage) };
}

function adviceByCurve(study: Study, fitted: FittedStock, runner: Runner): Promise<Advice['byCurve']> {
  const pooled = fitted.fit.curves.filter(({ weight }) => weight > 0);
  const jobs = (pooled.length > 1 ? pooled : []).map(({ model }) => ({
    study: { goal: study.goal, economics: study.economics },
    stage: fittedStage(
      study,
      fitted,
      fitted.draws.filter((draw) => draw.model.type === model),
    ),
  }));
  return runner.map('Trying each curve alone', { module: import.meta.url, run: adviseAlone }, jobs);
}
