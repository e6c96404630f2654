/**
 * What assessed stocks teach a fit: priors for its status and its MSY, and how far such a model is wrong.
 * The method is our own, and docs/calibration.md has its equations.
 */
import type { Prior } from '../priors.js';
import type { Predictors } from './predictors.js';

/** The log of a prior's median as a sum of terms, and its spread. */
export type Regression = { intercept: number; sd: number } & Partial<
  Record<'earlyCatch' | 'surveyedCatch' | 'indexNow', number>
>;

export interface Calibration {
  /** How many assessed stocks it was learnt from. */
  stocks: number;
  /** Of the stock over its MSY level in the last year of the index. */
  stockToMsy: Regression;
  /** Of MSY over the peak catch. */
  msy: Regression;
  /** The factors by which the model's own spread of each is widened, on the log scale. */
  widening: { stockToMsy: number; msy: number };
}

export function priorFrom(regression: Regression, predictors: Predictors): Prior {
  const { intercept, earlyCatch = 0, surveyedCatch = 0, indexNow = 0, sd } = regression;
  const terms =
    earlyCatch * predictors.earlyCatch + surveyedCatch * predictors.surveyedCatch + indexNow * predictors.indexNow;
  return { median: Math.exp(intercept + terms), sd };
}
