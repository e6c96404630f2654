/** From a given model, several models or a fit to the operating models that the closed loop runs. */
import type { Draw } from '../estimation/curve-fit.js';
import type { FittedProduction, ProductionFit } from '../estimation/production/fit.js';
import { InputError } from '../input-error.js';
import { modelOf, type ModelSpec } from '../models/catalogue.js';
import type { Reference, Start } from '../models/model.js';
import { present, type Notes } from '../note.js';
import { evenNormal } from '../numerics/quasi-random.js';
import { highest, range } from '../numerics/sequences.js';
import { mean, median } from '../numerics/statistics.js';
import { BATCH_SIZE } from '../simulation/futures.js';
import type { Noise, OperatingModel } from '../simulation/operating-model.js';

const DEFAULT_LIMIT_SHARE = 0.2;
/** A smooth index, such as an assessment's output, can fit with almost no error, but next year's estimate has some. */
const LEAST_SURVEY_ERROR = 0.1;
export const ASSUMED_FORECAST_ERROR = 0.2;
const ASSUMED_PROCESS_ERROR = 0.1;

/** An amount, or a share of the unfished stock. */
type Limit = number | { share?: number };

interface Given {
  start?: Start;
  limit?: Limit;
  noise?: Noise;
}

/** What had to be assumed because the data do not tell it. */
export type Assumed = Notes<Record<'runError' | 'leastSurveyError' | 'processError', { error: number }>, 'levelsOff'>;

export interface FittedModels {
  operatingModels: OperatingModel[];
  assumed: Assumed[];
}

/** The limit as a share of the unfished stock, or null where it is a fixed amount. */
export function limitShare(limit?: Limit): number | null {
  return typeof limit === 'number' ? null : (limit?.share ?? DEFAULT_LIMIT_SHARE);
}

function limitFor(limit: Limit = {}, { unfished, threshold = 0 }: Reference): number {
  if (typeof limit === 'number') return limit;
  return limit.share === undefined ? Math.max(DEFAULT_LIMIT_SHARE * unfished, threshold) : limit.share * unfished;
}

/** Without a start, the stock is unfished. */
export function operatingModelOf(model: ModelSpec, { start, limit, noise = {} }: Given): OperatingModel {
  const { fishery, title } = modelOf(model);
  if (!fishery) {
    const reason = `is ${model.type}, and the ${title} model has no fishery. "escapement explore" runs it`;
    throw new InputError(reason, 'model.type');
  }
  const reference = fishery.reference(model);
  if (!(reference.unfished > 0) && (start === undefined || typeof limit !== 'number')) {
    throw new InputError('has no unfished level to settle at, so the study must give a start and a limit', 'model');
  }
  const om = { model, reference, start: start ?? reference.unfished, limit: limitFor(limit, reference), noise };
  // Refuses a start of the wrong form now, and not in the middle of a run.
  fishery.populate([om], new Float64Array(1));
  return om;
}

/** Each next replicate goes to the model furthest behind its share, so any run of them is a fair mix. */
export function mixed(alternatives: readonly { weight: number; om: OperatingModel }[]): OperatingModel[] {
  const counts = alternatives.map(() => 0);
  return range(BATCH_SIZE).map((i) => {
    const k = highest(range(counts.length), (j) => alternatives[j].weight * (i + 1) - counts[j]) ?? 0;
    counts[k]++;
    return alternatives[k].om;
  });
}

/** An index does not tell the stock's size, so each draw has a limit on its own scale. */
export function fromIndex(draws: Draw[], errors: ProductionFit['errors'], given: Given): FittedModels {
  const process = errors === 'observation' ? ASSUMED_PROCESS_ERROR : undefined;
  // The manager's catchability turns the index that the fit expects into its median stock.
  const typical =
    median(draws.map(({ stock, catchability = 1 }) => stock * catchability)) /
      median(draws.map(({ stock }) => stock)) || 1;
  const isSmooth = median(draws.map(({ noise }) => noise.observation ?? 0)) < LEAST_SURVEY_ERROR;
  return {
    operatingModels: draws.map(({ model, reference, stock, noise, processState, catchability = 1 }) => {
      const observation = Math.max(noise.observation ?? 0, LEAST_SURVEY_ERROR);
      return {
        model,
        reference,
        start: stock,
        limit: limitFor(given.limit, reference),
        noise: { ...noise, observation, ...(process && { process }), ...given.noise },
        processState: process ? undefined : processState,
        settles: true,
        surveyScale: catchability / typical,
      };
    }),
    assumed: present<Assumed>(
      isSmooth && given.noise?.observation === undefined && { says: 'leastSurveyError', error: LEAST_SURVEY_ERROR },
      process && given.noise?.process === undefined && { says: 'processError', error: process },
    ),
  };
}

/** The draws about the manager's own figure for the run, which is as unsure as any later run is when its catch is set. */
export function withRun(draws: readonly Draw[], run: number, error = ASSUMED_FORECAST_ERROR): Draw[] {
  return draws.map((draw, k) => ({ ...draw, stock: run * Math.exp(error * evenNormal(k, 0)) }));
}

/** Salmon are counted, so one limit serves all draws, many of whose unfished runs lie far beyond anything seen. */
export function fromBroods(draws: Draw[], given: Given): FittedModels {
  const unfished = median(draws.map(({ reference }) => reference.unfished));
  return {
    operatingModels: draws.map(({ model, reference, stock, noise, processState }) => ({
      model,
      reference,
      start: stock,
      limit: limitFor(given.limit, { ...reference, unfished }),
      noise: { ...noise, observation: ASSUMED_FORECAST_ERROR, ...given.noise },
      processState,
      levelsOff: true,
    })),
    assumed: present<Assumed>(
      given.noise?.observation === undefined && { says: 'runError', error: ASSUMED_FORECAST_ERROR },
      draws.some(({ model }) => modelOf(model).overcrowds) && { says: 'levelsOff' },
    ),
  };
}

/** The last `count` years of the indices that are still going, the last first, each as the stock that it stands for. */
export function pastSurveys({ data, levels }: Pick<FittedProduction, 'data' | 'levels'>, count: number): number[] {
  const going = data.observations.filter(({ index }) => data.indices[index].recent);
  const years = [...new Set(going.map(({ year }) => year))].slice(-count).reverse();
  return years.map((wanted) =>
    Math.exp(mean(going.filter(({ year }) => year === wanted).map(({ index, value }) => value - levels[index]))),
  );
}
