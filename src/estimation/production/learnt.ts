// Written by scripts/calibrate.js. docs/calibration.md gives the method and credits the data.
import type { Calibration } from './calibration.js';

export const LEARNT: Calibration = {
  stocks: 94,
  stockToMsy: { intercept: 0.71, indexNow: 0.94, earlyCatch: -1.19, sd: 0.3 },
  msy: { intercept: -0.44, indexNow: 0.37, surveyedCatch: 0.87, sd: 0.4 },
  widening: { stockToMsy: 2.15, msy: 1.3 },
};
