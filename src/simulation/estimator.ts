/** What the simulated manager takes the stock to be. */
import { startFilter, type SeasonEstimate } from './filter.js';
import type { Futures } from './futures.js';
import type { Surveys } from './observation.js';
import type { Estimator } from './operating-model.js';

export function startEstimator(
  estimator: Estimator,
  futures: Futures,
  surveys: Surveys,
  blank: () => Float64Array,
): SeasonEstimate {
  if (estimator.kind === 'filter') return startFilter(estimator, futures, surveys, blank);
  const { today } = estimator;
  if (today === undefined) return () => surveys.latest[0];
  const assessed = blank().fill(today * (futures.noise.surveyBias ?? 1));
  return () => (surveys.of === undefined ? assessed : surveys.latest[0]);
}
