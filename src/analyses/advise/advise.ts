import { cohortsOf, precautionaryRule } from '../../stocks/at-age/stock.js';
import { msyRule } from '../../stocks/goal.js';
import type { AdviceRecord, Decision } from '../../study/meeting.js';
import { nextSurveyOf, type NextSurvey } from '../../stocks/catch-index/next-survey.js';
import { DEFAULT_PERCENTILE, fractionAt, procedureRule } from '../../stocks/catch-index/procedure.js';
import { firstSeason, quotaFrom, type FirstSeason, type Quota, type Today } from '../../stocks/quota.js';
import type { Stock } from '../../stocks/stock.js';
import type { Draw } from '../../estimation/curve-fit.js';
import type { ModelSpec } from '../../models/catalogue.js';
import type { Note } from '../../note.js';
import { median, type Estimate } from '../../numerics/statistics.js';
import { DEFAULT_RISK } from '../../optimizers/tuning/goal.js';
import { roughBest } from '../../optimizers/tuning/tune.js';
import { type Runner } from '../../runner.js';
import { riskAtStart } from '../../simulation/closed-loop.js';
import { BATCH_SIZE, type Sample } from '../../simulation/futures.js';
import type { Simulation } from '../../simulation/operating-model.js';
import type { HarvestRule } from '../../simulation/rules/catalogue.js';
import type { Study } from '../../study/schema.js';
import { todayOf } from '../advised-quota.js';
import {
  chooseRule,
  escapementRules,
  methodOf,
  trialFor,
  tunedProcedure,
  withPercentile,
  withPoints,
} from '../advised-rule.js';
import { assessmentOf } from '../assessment.js';
import { simulatedHeader } from '../assumptions.js';
import { changesOf, recordOf, type Changes } from './changes.js';
import { collapseOf } from './collapse.js';
import { fitStock, wholeFit, whyUnusable, type StockFit } from '../fit/fit.js';
import { withMeeting } from './meeting.js';
import { recommendationOf, SIDE_BATCHES, type Recommendation } from '../recommend.js';
import type { ResultHeader } from '../result.js';
import { rangeOptions, runAdvice, type RunAdvice } from '../salmon.js';
import { benchmarks, scenariosOf, standardOptions, type Scenario, type ScenarioBasis } from './scenarios.js';
import { drawsOf, fittedStock, lastSeasonOf, simulationOf } from '../stock.js';
import { fixedStrategies, strategyRuns, type StrategyResult } from '../strategies.js';
import { tuningOf } from '../tune.js';

/** The seasons ahead that this decision mostly governs. */
const NEAR_TERM = 5;

/** The keys of `RunAdvice` are set for salmon. */
export interface Advice extends Partial<RunAdvice> {
  /** For the coming season. Null where the fit is not usable. For salmon, the catch at the expected run. */
  quota: number | null;
  year: number | null;
  escapementGoal: Quota['escapementGoal'];
  setBy: Quota['setBy'] | null;
  /** What the rule gives before any limit on change. */
  ruleQuota: number | null;
  /** Set where the rule is the default procedure, and was not tuned. */
  percentile: number | null;
  /** Whether the rule was tuned to a goal. */
  tuned: boolean;
  /** The interim catch, where one is given. */
  lastCatch: number | null;
  interim: boolean;
  /** The quota's change from the last catch, as a share of it. */
  change: number | null;
  /** The chance of being below the limit today, and so many seasons on under the rule and under closure. */
  nearTerm: { today: number; seasons: number; rule: number; closure: number } | null;
  /** The long run: the highest such chance in any season that counts, if the rule is followed. */
  risk: Estimate | null;
  /** Why there is no quota, where there is none. */
  reason: Note | null;
  /** What each pooled curve would advise alone, before any limit on change. */
  byCurve: ({ model: ModelSpec['type'] } & FirstSeason)[];
  nextSurvey: NextSurvey | null;
  /** What the meeting chose, where the study says. */
  decision: Decision | null;
  /** This advice as an entry of the study's `advice.history`. */
  record: AdviceRecord | null;
  /** Against the latest earlier entry of that history. */
  changes: Changes | null;
}

const NO_ADVICE = {
  quota: null,
  escapementGoal: null,
  setBy: null,
  ruleQuota: null,
  percentile: null,
  tuned: false,
  change: null,
  nearTerm: null,
  risk: null,
  nextSurvey: null,
  decision: null,
  record: null,
  changes: null,
};
const NOT_SIMULATED = { setting: null, goal: null, closure: null, recommended: null };

type Unadvised = typeof NOT_SIMULATED & Pick<Recommendation, 'strategies' | 'stress' | 'quotaRisk'>;

export type AdviseResult = ResultHeader & {
  advice: Advice;
  scenarios: Scenario[];
  collapse: StrategyResult | null;
  fit: StockFit;
} & (Recommendation | Unadvised);

/** `fresh` is the sample that the rule was judged on. */
function basisOf(
  study: Study,
  stock: Stock,
  simulation: Simulation,
  fresh: Sample,
  fewestSpawners?: number,
): ScenarioBasis {
  const fitted = fitStock(study);
  const ages = fitted.kind === 'at-age' && {
    biology: fitted.biology,
    numbers: cohortsOf(fitted, study.advice?.interim).numbers,
    recruits: fitted.summary.recruitment.usual,
    trigger: fitted.summary.points.trigger.value,
    fMsy: fitted.summary.points.fMsy.value,
    stockAtMsy: fitted.reference.stockAtMsy,
    error: stock.noise.observation ?? 0,
  };
  return {
    simulation,
    sample: fresh,
    today: todayOf(stock, simulation),
    lastCatch: lastSeasonOf(study).lastCatch,
    fewestSpawners,
    ...(ages && { ages }),
  };
}

const BASES = new WeakMap<Study, ScenarioBasis>();

/** What the scenarios rest on, for a study that has been advised on and got a quota. */
export function scenarioBasis(study: Study): ScenarioBasis | undefined {
  return BASES.get(study);
}

/** Next season's quota from a table, with the options beside it. */
export async function advise(study: Study, runner: Runner): Promise<AdviseResult> {
  const fitted = fitStock(study);
  const fit = wholeFit(fitted);
  const draws = drawsOf(study);
  const { year, lastCatch } = lastSeasonOf(study);
  const known = { year, lastCatch, interim: study.advice?.interim !== undefined, reason: whyUnusable(fit) };
  if (known.reason) {
    const nothing = { scenarios: [], collapse: null, strategies: [], stress: [], quotaRisk: [], ...NOT_SIMULATED };
    return { ...fitted.header, advice: { ...NO_ADVICE, ...known, byCurve: [] }, fit, ...nothing };
  }

  const stock = fittedStock(study, draws);
  const simulation = simulationOf(study, stock);
  const own = fixedStrategies(study, simulation, stock).filter(({ scenario = true }) => scenario);
  const proposals = strategyRuns(own, simulation, stock);
  const chosen = await chooseRule(withPoints(study), stock, simulation, runner);
  const { rule, fresh } = chosen;
  const others = [...own, ...benchmarks(msyRule(stock), lastCatch, own)];
  const recommendation = await recommendationOf(
    study,
    simulatedHeader(study, stock, simulation),
    others,
    chosen,
    runner,
  );
  const { recommended, strategies, quotaRisk } = recommendation;

  const method = methodOf(study, stock.kind);
  const today = todayOf(stock, simulation);
  const quota = quotaFrom(rule, today, !chosen.isUntuned);
  const isCautious = stock.kind !== 'catch-index' || (method === 'fraction' && chosen.goal.risk === DEFAULT_RISK);
  const trial = method === 'families' ? () => trialFor(study, stock, simulation) : () => chosen.whole;
  const cautious =
    stock.kind === 'at-age'
      ? precautionaryRule(stock.fit)
      : isCautious
        ? undefined
        : tunedProcedure(draws, withPoints(study), trial(), DEFAULT_RISK);
  const salmon =
    stock.kind === 'spawner-recruit' ? runAdvice(draws, rule, today, study.advice?.run !== undefined) : undefined;
  const standard = [
    ...standardOptions(rule, msyRule(stock), lastCatch, cautious),
    ...(salmon ? rangeOptions(salmon) : []),
  ].filter(({ name }) => name === 'Advice' || !own.some((other) => other.name === name));
  const seasons = Math.min(NEAR_TERM, simulation.seasons);
  const basis = basisOf(study, stock, simulation, fresh, salmon?.escapementRange.lower);
  BASES.set(study, basis);
  const record = recordOf(study, fit, stock, year, quota);
  const assessment = rule && assessmentOf(study, draws, rule);
  const result = {
    ...recommendation,
    advice: {
      ...known,
      ...quota,
      ...salmon,
      tuned: !chosen.isUntuned,
      percentile: method === 'procedure' ? (study.advice?.percentile ?? DEFAULT_PERCENTILE) : null,
      change: lastCatch ? quota.quota / lastCatch - 1 : null,
      nearTerm: {
        today: riskAtStart(simulation),
        seasons,
        rule: (recommended ?? quotaRisk[0]).riskBySeason[seasons - 1],
        closure: quotaRisk[0].riskBySeason[seasons - 1],
      },
      risk: recommended && { estimate: recommended.metrics.risk, ...recommended.intervals.risk },
      byCurve: adviceByCurve(study, draws, rule, today),
      decision: null,
      record,
      changes: await changesOf(study, record, fit.kind),
      nextSurvey:
        assessment && fitted.kind === 'catch-index'
          ? nextSurveyOf(assessment, fitted.draws, {
              quota: quota.quota,
              interim: study.advice?.interim,
              firstYear: fitted.firstYear,
            })
          : null,
    },
    scenarios: scenariosOf([...strategyRuns(standard, simulation, stock), ...proposals], basis),
    collapse: await collapseOf(simulation, stock, lastCatch, fresh, runner),
    fit,
    strategies: recommended ? [...strategies, recommended] : strategies,
  };
  return withMeeting(result, basis, study.advice);
}

/** Only for comparison: a curve's rule is the pooled one on its own scale, or for families a rough search of its own. */
function adviceByCurve(study: Study, draws: Draw[], rule: HarvestRule | null, pooled: Today): Advice['byCurve'] {
  const models = [...new Set(draws.map(({ model }) => model.type))];
  return (models.length > 1 ? models : []).map((model) => {
    const own = draws.filter((draw) => draw.model.type === model);
    if (pooled.isRun) return { model, ...firstSeason(escapementRules(own, {})(1), pooled) };
    if (methodOf(study, fitStock(study).kind) !== 'families') {
      const share = rule?.rule === 'hockey-stick' ? (rule.fraction ?? 0) / fractionAt(draws, 50) : 0;
      const today = { start: median(own.map(({ stock }) => stock)), isRun: false };
      return {
        model,
        ...firstSeason(
          procedureRule(own, share * fractionAt(own, 50), { trigger: withPoints(study).points?.trigger }),
          today,
        ),
      };
    }
    const stock = fittedStock(study, own);
    const simulation = simulationOf(study, stock);
    const best = roughBest(tuningOf(withPercentile(study, stock), stock, simulation, SIDE_BATCHES * BATCH_SIZE));
    return { model, ...firstSeason(best ? { ...best.rule, maxChange: undefined } : null, todayOf(stock, simulation)) };
  });
}
