/** For an operating model that `levelsOff`: spawners beyond the peak of its curve are kept from the step. */
import type { ModelSpec } from '../models/catalogue.js';
import type { Step } from '../models/model.js';
import { rickerCoefficients } from '../models/ricker.js';
import type { OperatingModel } from './operating-model.js';

/** The spawners that give the most recruits, in each phase of the cycle. */
function peaksOf(model: ModelSpec): number[] {
  if (model.type === 'ricker') return rickerCoefficients(model).beta.map((beta) => 1 / beta);
  return model.type === 'shepherd' && model.gamma > 1
    ? [(model.gamma - 1) ** (-1 / model.gamma) / model.beta]
    : [Infinity];
}

export function levelled(
  step: Step,
  members: readonly OperatingModel[],
  stock: Float64Array,
  productivity?: Float64Array,
): Step {
  const own = members.map(({ model }) => peaksOf(model));
  const peaks = own[0].map((_, phase) => Float64Array.from(own, (some, i) => some[phase] * (productivity?.[i] ?? 1)));
  const removed = new Float64Array(stock.length);
  return (season, catches, shocks) => {
    const peak = peaks[season % peaks.length];
    for (let i = 0; i < stock.length; i++) removed[i] = Math.max(catches[i], stock[i] - peak[i]);
    step(season, removed, shocks);
  };
}
