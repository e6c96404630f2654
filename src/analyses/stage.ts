/** The world that a study's strategies play in, whether its model is given, fitted, or one of several. */
import { limitFor, limitShare, natureOf } from '../advice/operating-models.js';
import type { Draw } from '../estimation/curve-fit.js';
import { figure, percent } from '../format.js';
import { InputError, within } from '../input-error.js';
import { modelOf, type ModelSpec } from '../models/catalogue.js';
import { DEFAULT_MAX_FRACTION, type Reference } from '../models/model.js';
import { highest, range, significant } from '../numerics/sequences.js';
import { mean, median, sum } from '../numerics/statistics.js';
import type { GoalOptions } from '../optimizers/tuning/goal.js';
import type { Runner } from '../runner.js';
import { startingStocks } from '../simulation/closed-loop.js';
import { BATCH_SIZE, drawFutures } from '../simulation/futures.js';
import { isRandom, type Economics, type Nature, type Noise, type World } from '../simulation/operating-model.js';
import type { Scale } from '../simulation/rules/rule.js';
import type { Study } from '../study/schema.js';
import { fitStock, whyUnusable, type FittedStock, type StockFit } from './fit.js';
import { headerOf, type ResultHeader } from './result.js';

export const DEFAULT_SEASONS = 30;
const DEFAULT_REPLICATES = 1000;
/** A smooth index, such as an assessment's output, can fit with almost no error, but next year's estimate has some. */
const LEAST_SURVEY_ERROR = 0.1;
const ASSUMED_FORECAST_ERROR = 0.2;
const ASSUMED_PROCESS_ERROR = 0.1;
/**
 * Left free, the most catch over a few decades comes from mining a stock that is thought to be large, at catches far
 * beyond any that the fit has seen. So on fitted data a tuned rule fishes no harder than the MSY rate, and its quota
 * rises by at most this share a year, which leaves time for the index to show a mistake.
 */
const LARGEST_RISE = 0.2;
/** A larger share of a run that is known only roughly leaves spawners only because some fish always escape. */
const LARGEST_SHARE_OF_RUN = 0.8;

/** What a simulation assumed. With a fitted model or several models, each figure is the median over the replicates. */
export interface Setting {
  source: 'given' | 'fitted' | 'several';
  /** The given model; or the most typical one, where there are many. */
  model: ModelSpec;
  /** Every type of model in use. */
  types: ModelSpec['type'][];
  reference: Reference;
  start: number;
  limit: number;
  /** Set where each replicate's limit is this share of its own unfished stock. */
  limitShare: number | null;
  noise: Noise;
  economics: Economics;
  maxFraction: number;
  lastQuota: number | null;
  seasons: number;
  replicates: number;
  /** The calendar year of season 1, where seasons are years and the data tell it. */
  firstYear: number | null;
  /** Where the model was fitted: how far to trust that, and how the data were read. */
  fit: Pick<StockFit, 'diagnostics' | 'reading'> | null;
  /** What had to be assumed because the data do not tell it. */
  assumed: string[];
}

/** Plain data, so that a page can be handed one and simulate by itself. */
export interface Stage {
  header: ResultHeader;
  setting: Setting;
  world: World;
  /** As the study gave it, for a strategy that changes the model. */
  limit: Study['limit'];
  /** What the goal holds where the study is silent. */
  goal: GoalOptions;
  /** The nature nearest to the middle of them all. */
  typical: Nature;
  /** Each of several weighted models, alone. */
  alternatives: { name: string; weight: number; nature: Nature }[];
}

export async function stageOf(study: Study, runner: Runner): Promise<Stage> {
  const sources = (['model', 'models', 'data'] as const).filter((key) => study[key] !== undefined);
  if (sources.length === 0)
    throw new InputError('is missing: give a model with its parameters, or data to fit one to', ['model']);
  if (sources.length > 1) {
    throw new InputError(
      `cannot stand beside ${sources[0]}: keep one. To choose the curve fitted to data, use fit.model`,
      [sources[1]],
    );
  }
  if (study.model) return assemble(study, headerOf(study), [natureOf(study.model, study)], { source: 'given' });
  if (study.models) return mixedStage(study, study.models);
  const fitted = await fitStock(study, runner);
  if (fitted.fit.diagnostics.verdict === 'not usable') {
    throw new InputError(`The fit is not usable, so nothing can be simulated from it. ${whyUnusable(fitted.fit)}`);
  }
  return fittedStage(study, fitted);
}

/** The harvest fraction at MSY, as a rule would state it. */
export function msyRate({ reference }: Setting): number {
  return significant(Math.min(1, reference.fractionAtMsy), 3);
}

export function scaleOf({ setting, world }: Stage): Scale {
  return {
    reference: setting.reference,
    lastQuota: world.lastQuota,
    largestFraction: Math.max(1, world.maxFraction),
    gentle: setting.source === 'fitted',
  };
}

function mixedStage(study: Study, models: NonNullable<Study['models']>): Stage {
  const total = sum(models.map(({ weight = 1 }) => weight));
  const alternatives = models.map(
    ({ name, weight = 1, model, start = study.start, limit = study.limit, noise }, i) => ({
      name: name ?? `${modelOf(model).title} ${i + 1}`,
      weight: weight / total,
      nature: within(['models', i], () => natureOf(model, { start, limit, noise: { ...study.noise, ...noise } })),
    }),
  );
  const lagging = models.findIndex(({ noise }) => noise?.lag !== undefined);
  if (lagging >= 0)
    throw new InputError("is the same for all models: set it under the study's noise", [
      'models',
      lagging,
      'noise',
      'lag',
    ]);
  // Each next replicate goes to the model furthest behind its share, so any run of them is a fair mix.
  const counts = alternatives.map(() => 0);
  const natures = range(BATCH_SIZE).map((i) => {
    const k = highest(range(counts.length), (j) => alternatives[j].weight * (i + 1) - counts[j]) ?? 0;
    counts[k]++;
    return alternatives[k].nature;
  });
  return { ...assemble(study, headerOf(study), natures, { source: 'several' }), alternatives };
}

/** `draws` narrows the fit, as to one of its curves. */
export function fittedStage(study: Study, { header, fit, draws: all }: FittedStock, draws: Draw[] = all): Stage {
  if (study.start !== undefined)
    throw new InputError('comes from the fit when a study has data: leave it out', ['start']);
  const isSalmon = fit.kind === 'spawner-recruit';
  const filledIn: Noise = isSalmon
    ? { observation: ASSUMED_FORECAST_ERROR }
    : fit.errors === 'observation'
      ? { process: ASSUMED_PROCESS_ERROR }
      : {};
  const catchability = median(draws.map((draw) => draw.catchability ?? 1));
  const unfished = median(draws.map(({ reference }) => reference.unfished));
  const natures = draws.map(({ model, reference, stock, noise, processState, catchability: own = 1 }) => ({
    model,
    reference,
    start: stock,
    // An index does not tell the stock's size, so each draw has a limit on its own scale. Salmon are counted, and
    // one limit serves all draws, many of whose unfished runs lie far beyond anything seen.
    limit: limitFor(study.limit, isSalmon ? { ...reference, unfished } : reference),
    noise: { ...noise, observation: Math.max(noise.observation ?? 0, LEAST_SURVEY_ERROR), ...filledIn, ...study.noise },
    processState: filledIn.process ? undefined : processState,
    surveyScale: own / catchability,
  }));

  const isOpen = (key: keyof Noise): boolean => study.noise?.[key] === undefined;
  const smooth = !isSalmon && median(draws.map(({ noise }) => noise.observation ?? 0)) < LEAST_SURVEY_ERROR;
  const assumed = [
    isSalmon &&
      isOpen('observation') &&
      `each run is known to about ${percent(ASSUMED_FORECAST_ERROR)} when its catch is set`,
    smooth && isOpen('observation') && `future surveys are no better than ${percent(LEAST_SURVEY_ERROR)}`,
    filledIn.process &&
      isOpen('process') &&
      `the stock strays from its curve by about ${percent(ASSUMED_PROCESS_ERROR)} a year`,
  ].filter((text) => typeof text === 'string');
  const stage = assemble(
    { ...study, lastQuota: study.lastQuota ?? fit.status.lastCatch ?? undefined },
    header,
    natures,
    {
      source: 'fitted',
      limitShare: isSalmon ? null : limitShare(study.limit),
      fit: { diagnostics: fit.diagnostics, reading: fit.reading },
      firstYear: isSalmon ? null : fit.status.year,
      assumed,
    },
  );
  // A run of salmon is counted as it comes in. Any other stock's first quota is set now, from today's estimate.
  if (isSalmon)
    return { ...stage, goal: { rules: ['escapement', 'fraction', 'hockey-stick'], fraction: LARGEST_SHARE_OF_RUN } };
  const fraction = msyRate(stage.setting);
  return {
    ...stage,
    world: { ...stage.world, firstSeen: stage.setting.start },
    goal: { rules: ['fraction', 'hockey-stick'], fraction, maxChange: { up: LARGEST_RISE } },
  };
}

function assemble(
  study: Study,
  header: ResultHeader,
  natures: Nature[],
  known: Pick<Setting, 'source'> & Partial<Setting>,
): Stage {
  const { seasons = DEFAULT_SEASONS, maxFraction = DEFAULT_MAX_FRACTION, economics = {}, lastQuota } = study;
  const riskFrom = study.goal?.from ?? 1;
  if (riskFrom > seasons) throw new InputError(`is after the last season (${seasons})`, ['goal', 'from']);
  if (maxFraction > 1 && natures.some(({ model }) => model.type !== 'age-structured')) {
    throw new InputError('must be at most 1: only an age-structured stock has fish to catch besides its spawners', [
      'maxFraction',
    ]);
  }
  const world: World = { natures, seasons, maxFraction, economics, lastQuota, riskFrom };
  const middle = (pick: (nature: Nature) => number | undefined): number =>
    median(natures.map((nature) => pick(nature) ?? 0));
  const reference = Object.fromEntries(
    Object.keys(natures[0].reference).map((key) => [key, middle((nature) => nature.reference[key as keyof Reference])]),
  ) as unknown as Reference;
  const noise = { ...natures[0].noise };
  for (const key of ['process', 'autocorrelation', 'observation', 'implementation'] as const)
    noise[key] = middle((n) => n.noise[key]);
  const starts = range(Math.ceil(natures.length / BATCH_SIZE)).flatMap((batch) => [
    ...startingStocks(
      drawFutures({ ...world, seasons: 0 }, { seed: 0, purpose: 'start', replicates: natures.length }, batch),
    ),
  ]);
  const oddness = ({ reference: own }: Nature): number =>
    mean((['msy', 'stockAtMsy', 'unfished'] as const).map((key) => Math.abs(Math.log(own[key] / reference[key])) || 0));
  const central = highest(natures, (nature) => -oddness(nature)) ?? natures[0];
  const start = median(starts);
  const typical =
    known.source === 'fitted' ? { ...central, start, noise, processState: undefined, surveyScale: undefined } : central;
  const setting: Setting = {
    model: typical.model,
    types: [...new Set(natures.map(({ model }) => model.type))],
    reference,
    start,
    limit: middle((nature) => nature.limit),
    limitShare: null,
    noise,
    economics,
    maxFraction,
    lastQuota: lastQuota ?? null,
    seasons,
    replicates: isRandom(world) ? (study.replicates ?? Math.max(DEFAULT_REPLICATES, natures.length)) : 1,
    firstYear: null,
    fit: null,
    assumed: [],
    ...known,
  };
  return {
    header: { ...header, warnings: [...header.warnings, ...doubtsOf(setting)] },
    setting,
    world,
    limit: study.limit,
    goal: {},
    typical,
    alternatives: [],
  };
}

function doubtsOf({ limit, reference, maxFraction, types }: Setting): string[] {
  const isTiny = limit > 0 && limit < 0.01 * reference.unfished;
  const isCapped = types.includes('age-structured') && reference.fractionAtMsy > maxFraction;
  return [
    isTiny &&
      `The limit of ${figure(limit)} is under 1% of the unfished stock, which makes almost any fishing look safe. For a share of that stock, write it as 30%.`,
    isCapped &&
      `MSY takes ${percent(reference.fractionAtMsy)} of the spawning biomass, since immature fish are caught. Raise maxFraction above that to let a rule reach it.`,
  ].filter((text) => typeof text === 'string');
}
