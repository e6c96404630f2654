/** The stock that a study describes, and the simulation that it asks for. */
import { cohortsOf, fromAges } from '../stocks/at-age/stock.js';
import { fromBroods, fromIndex, mixed, operatingModelOf, pastSurveys, withRun } from '../stocks/operating-models.js';
import { rounded } from '../stocks/catch-index/procedure.js';
import { isFitted, managersModel, stockFrom, type Stock } from '../stocks/stock.js';
import type { Draw } from '../estimation/curve-fit.js';
import { lastIndexYear } from '../estimation/production/data.js';
import { allYearLater } from '../estimation/production/forecast.js';
import { InputError, within } from '../input-error.js';
import { startOf } from '../models/age-structured.js';
import { modelOf, type ModelSpec } from '../models/catalogue.js';
import { DEFAULT_MAX_FRACTION } from '../models/model.js';
import { sum } from '../numerics/statistics.js';
import type { Estimator } from '../simulation/estimator.js';
import { filterFor } from '../simulation/filter.js';
import type { Simulation } from '../simulation/operating-model.js';
import { SURVEYS_KEPT } from '../simulation/rules/rule.js';
import type { Study } from '../study/schema.js';
import { fitStock, refuseUnusable } from './fit/fit.js';

const DEFAULT_SEASONS = 30;
/** Immature fish are caught too, so in an assessment at age it is the largest F that bounds a catch. */
const UNCAPPED = 10;

export function stockOf(study: Study): Stock {
  const [source, second] = (['model', 'models', 'data'] as const).filter((key) => study[key] !== undefined);
  if (!source) throw new InputError('is missing: give a model with its parameters, or data to fit one to', 'model');
  if (second) {
    const reason = `cannot stand beside ${source}: keep one. To choose the curve fitted to data, use fit.model`;
    throw new InputError(reason, [second]);
  }
  if (study.model) return stockFrom({ kind: 'given', operatingModels: [operatingModelOf(study.model, study)] });
  if (study.models) return mixedStock(study, study.models);
  refuseUnusable(fitStock(study).summary, 'The fit is not usable, so nothing can be simulated from it.');
  return fittedStock(study);
}

function mixedStock(study: Study, models: NonNullable<Study['models']>): Stock {
  const total = sum(models.map(({ weight = 1 }) => weight));
  const alternatives = models.map(({ name, weight = 1, model, start = study.start, limit = study.limit, noise }, i) =>
    within(['models', i], () => {
      if (noise?.lag !== undefined)
        throw new InputError("is the same for all models: set it under the study's noise", 'noise.lag');
      const om = operatingModelOf(model, { start, limit, noise: { ...study.noise, ...noise } });
      return { name: name ?? `${modelOf(model).title} ${i + 1}`, weight: weight / total, om };
    }),
  );
  return stockFrom({ kind: 'several', operatingModels: mixed(alternatives), alternatives });
}

/** The fit's draws in the season that needs a quota, which an interim catch puts a year on. An assessment at age has none. */
export function drawsOf(study: Study): Draw[] {
  if (study.start !== undefined)
    throw new InputError('comes from the fit when a study has data: leave it out', 'start');
  const fitted = fitStock(study);
  const run = study.advice?.run;
  if (run !== undefined && fitted.kind !== 'spawner-recruit')
    throw new InputError('applies to spawners and recruits only', 'advice.run');
  if (fitted.kind === 'at-age') {
    if (study.advice?.percentile === undefined) return [];
    throw new InputError(
      "applies to catches with an index. An assessment at age is advised on by ICES's rule",
      'advice.percentile',
    );
  }
  const { kind, draws } = fitted;
  const { percentile, interim } = study.advice ?? {};
  if (kind !== 'catch-index' && (percentile ?? interim) !== undefined) {
    const key = percentile === undefined ? 'advice.interim' : 'advice.percentile';
    throw new InputError('applies to catches with an index, not to spawners and recruits', key);
  }
  if (run !== undefined) return withRun(draws, run, study.noise?.observation);
  return interim === undefined ? draws : allYearLater(draws, interim);
}

/** The year that needs a quota, and the catch and the quota of the year before it. */
export function lastSeasonOf(study: Study): { year: number | null; lastCatch: number | null; lastQuota?: number } {
  const { year, lastCatch: caught } = fitStock(study).summary.status;
  const interim = study.advice?.interim;
  const lastCatch = interim ?? caught;
  return {
    year: year && year + Number(interim !== undefined),
    lastCatch,
    lastQuota: study.lastQuota ?? lastCatch ?? undefined,
  };
}

/** `draws` are those of the study's fit, or of one of its curves. */
export function fittedStock(study: Study, draws = drawsOf(study)): Stock {
  const fitted = fitStock(study);
  if (fitted.kind === 'at-age') {
    const cohorts = cohortsOf(fitted, study.advice?.interim);
    const operatingModels = fromAges(fitted, study.noise, study.advice?.interim);
    return stockFrom({
      kind: 'at-age',
      fit: fitted.summary,
      ages: startOf(cohorts),
      ...lastSeasonOf(study),
      operatingModels,
      assumed: [],
    });
  }
  const known = { kind: fitted.kind, draws, ...lastSeasonOf(study) };
  if (fitted.kind !== 'catch-index') {
    const stock = stockFrom({ ...known, ...fromBroods(draws, study) });
    // The run is used as it is printed, so that the quota is exactly the run less the goal.
    return { ...stock, start: study.advice?.run ?? rounded(stock.start) };
  }
  const lag = fitted.data.catches.length - lastIndexYear(fitted.data) + Number(study.advice?.interim !== undefined);
  const noise = study.estimator === 'survey' ? study.noise : { ...study.noise, lag: study.noise?.lag ?? lag };
  return stockFrom({ ...known, ...fromIndex(draws, fitted.summary.errors, { limit: limitOf(study), noise }) });
}

/** The study's limit, or else the one that its table brings. */
export function limitOf(study: Study): Study['limit'] {
  const fitted = study.data ? fitStock(study) : undefined;
  if (fitted?.kind === 'at-age') return fitted.summary.points.limit.value;
  return study.limit ?? (fitted?.kind === 'catch-index' ? fitted.points.limit : undefined);
}

/** A run of salmon is counted as it comes in. Any other fitted stock's first quota is set now. */
function estimatorOf(study: Study, stock: Stock, model: ModelSpec): Estimator {
  const isAssessed = stock.kind === 'catch-index' || stock.kind === 'at-age';
  const { estimator = stock.kind === 'catch-index' ? 'filter' : 'survey' } = study;
  if (estimator === 'survey') return { kind: 'survey', today: isAssessed ? stock.start : undefined };
  if (!modelOf(model).curve)
    throw new InputError(
      `cannot be filter for the ${modelOf(model).title} model, which has several states`,
      'estimator',
    );
  return filterFor(model, stock.operatingModels, stock.start);
}

export function simulationOf(study: Study, stock: Stock): Simulation {
  const {
    seasons = DEFAULT_SEASONS,
    maxFraction = stock.kind === 'at-age' ? UNCAPPED : DEFAULT_MAX_FRACTION,
    economics = {},
  } = study;
  const limit = limitOf(study) ?? {};
  const { operatingModels } = stock;
  const fitted = isFitted(stock) ? fitStock(study) : undefined;
  const model = managersModel(stock);
  const riskFrom = study.goal?.from ?? 1;
  if (riskFrom > seasons) throw new InputError(`is after the last season (${seasons})`, 'goal.from');
  if (maxFraction > 1 && operatingModels.some(({ model }) => model.type !== 'age-structured')) {
    const reason = 'must be at most 1: only an age-structured stock has fish to catch besides its spawners';
    throw new InputError(reason, 'maxFraction');
  }
  return {
    operatingModels,
    seasons,
    maxFraction,
    economics,
    riskFrom,
    lastQuota: isFitted(stock) ? lastSeasonOf(study).lastQuota : study.lastQuota,
    model,
    surveys:
      fitted?.kind === 'catch-index'
        ? pastSurveys(fitted, SURVEYS_KEPT)
        : fitted?.kind === 'at-age'
          ? fitted.summary.history.stock.slice(-SURVEYS_KEPT).reverse()
          : undefined,
    ages: stock.kind === 'at-age' ? stock.ages : undefined,
    relativeLimit: typeof limit === 'number' || stock.kind === 'several' ? undefined : limit,
    estimator: estimatorOf(study, stock, model),
  };
}
