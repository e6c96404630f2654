/** From the model, start, limit and noise that a study gives to a nature that the closed loop can run. */
import { InputError } from '../input-error.js';
import { modelOf, type ModelSpec } from '../models/catalogue.js';
import type { Reference } from '../models/model.js';
import type { Nature } from '../simulation/operating-model.js';
import type { Study } from '../study/schema.js';

export const DEFAULT_LIMIT_SHARE = 0.2;

/** The limit as a share of the unfished stock, or null where it is a fixed amount. */
export function limitShare(limit: Study['limit']): number | null {
  return typeof limit === 'number' ? null : (limit?.share ?? DEFAULT_LIMIT_SHARE);
}

export function limitFor(limit: Study['limit'], { unfished, threshold = 0 }: Reference): number {
  if (typeof limit === 'number') return limit;
  return limit ? limit.share * unfished : Math.max(DEFAULT_LIMIT_SHARE * unfished, threshold);
}

export function referenceFor(model: ModelSpec): Reference {
  const { fishery, title } = modelOf(model);
  if (fishery) return fishery.reference(model);
  throw new InputError(`is ${model.type}, and the ${title} model has no fishery. "escapement explore" runs it`, [
    'model',
    'type',
  ]);
}

/** Without a start, the stock is unfished. */
export function natureOf(model: ModelSpec, given: Pick<Study, 'start' | 'limit' | 'noise'>): Nature {
  const reference = referenceFor(model);
  if (!(reference.unfished > 0) && (given.start === undefined || typeof given.limit !== 'number')) {
    throw new InputError('has no unfished level to settle at, so the study must give a start and a limit', ['model']);
  }
  const nature = {
    model,
    reference,
    start: given.start ?? reference.unfished,
    limit: limitFor(given.limit, reference),
    noise: given.noise ?? {},
  };
  // Refuses a start of the wrong form now, and not in the middle of a run.
  modelOf(model).fishery?.populate([nature], new Float64Array(1));
  return nature;
}
