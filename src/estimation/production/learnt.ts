// Written by scripts/calibrate.js. docs/calibration.md gives the method and credits the data.
import type { Calibration } from './calibration.js';

export const LEARNT: Calibration = {
  stocks: 94,
  stockToMsy: { intercept: 0.79, indexNow: 0.89, earlyCatch: -1.26, sd: 0.25 },
  msy: { intercept: -0.38, indexNow: 0.38, surveyedCatch: 0.91, sd: 0.4 },
  widening: { stockToMsy: 2.3, msy: 1.35 },
};
