import { InputError } from '../../input-error.js';
import type { Priors } from '../options.js';
import { overridePriors, type Prior } from '../priors.js';

export type ProductionPriors = Record<'K' | 'n' | 'initial' | 'process' | 'observation' | 'autocorrelation', Prior> &
  Partial<Record<'r' | 'fractionAtMsy', Prior>>;

/**
 * Weak priors, free of units: K is scaled by the largest catch. Growth is given as the harvest fraction at MSY, which
 * means the same under every curve, as r does not.
 */
export function productionPriors(largestCatch: number, given: Priors = {}): ProductionPriors {
  if (given.r && given.fractionAtMsy) {
    throw new InputError('and a prior on fractionAtMsy say the same thing twice: keep one', ['fit', 'priors', 'r']);
  }
  const defaults = {
    ...(given.r ? {} : { fractionAtMsy: { median: 0.2, sd: 0.8 } }),
    K: { median: 8 * largestCatch, sd: 1.25 },
    n: { median: 1.5, sd: 0.6 },
    initial: { median: 0.7, sd: 0.5 },
    process: { median: 0.1, sd: 0.8 },
    observation: { median: 0.15, sd: 0.8 },
    autocorrelation: { median: 0.3, sd: 0.6 },
  };
  return overridePriors(defaults, given, ['r']);
}
