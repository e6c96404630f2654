import { figure } from '../format.js';
import { InputError } from '../input-error.js';

export const MOST_SEASONS = 10_000;
export const MOST_REPLICATES = 1_000_000;
export const MOST_STRATEGIES = 30;

/** Replicate-seasons over all strategies: about a minute on one core. */
export const MOST_WORK = 1e9;

export function refuseExcessWork(work: number, makeUp: string): void {
  if (work <= MOST_WORK) return;
  throw new InputError(
    `This is too much work: ${makeUp} comes to ${figure(work, 2)} steps, and the limit is ${figure(MOST_WORK)}. ` +
      'Use fewer replicates or seasons.',
  );
}
