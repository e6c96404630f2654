import { z } from 'zod';
import { count, positive } from '../../models/fields.js';
import type { Control, Observation } from './rule.js';

export const timingShape = {
  from: count.optional().describe('The first season in which this step may take over'),
  when: z
    .strictObject({
      catchFell: count.optional().describe('The catch has fallen this many seasons running'),
      stockBelow: positive.optional().describe('The survey shows less than this'),
      stockAbove: positive.optional().describe('The survey shows more than this'),
    })
    .optional()
    .describe('What must be seen before this step takes over'),
};

export type Timing = z.output<z.ZodObject<typeof timingShape>>;

/** A fall smaller than this share is rounding, as when a stock sits at its equilibrium. */
const NOTICEABLE = 1e-9;

/**
 * Each replicate moves down the list of steps and never back. A step with a `when` waits its turn: it can follow
 * only the step before it, so that "cut when low, restore when high" does not restore before it has cut.
 */
export function scheduleControl(steps: readonly (Timing & { control: Control })[], replicates: number): Control {
  const active = new Int32Array(replicates);
  const falls = new Int32Array(replicates);
  const catchBefore = new Float64Array(replicates);
  const proposed = new Float64Array(replicates);

  const isSeen = (
    { catchFell = 0, stockBelow = Infinity, stockAbove = -1 }: NonNullable<Timing['when']>,
    seen: number,
    i: number,
  ): boolean => falls[i] >= catchFell && seen < stockBelow && seen > stockAbove;

  const advance = ({ season, seen, lastCatch }: Observation): void => {
    for (let i = 0; i < replicates; i++) falls[i] = lastCatch[i] < catchBefore[i] * (1 - NOTICEABLE) ? falls[i] + 1 : 0;
    catchBefore.set(lastCatch);
    steps.forEach(({ from = 1, when }, step) => {
      if (season + 1 < from || (!when && season + 1 > from)) return;
      for (let i = 0; i < replicates; i++) {
        if (when ? active[i] === step - 1 && isSeen(when, seen[i], i) : active[i] < step) active[i] = step;
      }
    });
  };

  return (observation, quota) => {
    advance(observation);
    const inUse = new Uint8Array(steps.length);
    for (let i = 0; i < replicates; i++) inUse[active[i]] = 1;
    steps.forEach(({ control }, step) => {
      if (!inUse[step]) return;
      control(observation, proposed);
      for (let i = 0; i < replicates; i++) if (active[i] === step) quota[i] = proposed[i];
    });
  };
}
