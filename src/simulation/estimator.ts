/** What the simulated manager takes the stock to be. */
import { startFilter, type Filter } from './filter.js';
import type { Futures } from './futures.js';
import type { Surveys } from './observation.js';

/** `survey` takes each survey as it comes, and until the first of them `today`, where a table gives one. */
export type Estimator = { kind: 'survey'; today?: number } | Filter;

/** The estimate of one season, from the catches of the season before. The array is reused. */
export type Estimate = (season: number, lastCatch: Float64Array) => Float64Array;

export function startEstimator(
  estimator: Estimator,
  futures: Futures,
  surveys: Surveys,
  blank: () => Float64Array,
): Estimate {
  if (estimator.kind === 'filter') return startFilter(estimator, futures, surveys, blank);
  const { today } = estimator;
  if (today === undefined) return () => surveys.latest[0];
  const assessed = blank().fill(today * (futures.noise.surveyBias ?? 1));
  return () => (surveys.of === undefined ? assessed : surveys.latest[0]);
}
