/** Whether the evidence for an inflow rests on more than one period. */
import { aicc, CLEAR_AICC } from '../../numerics/regression.js';
import { arrivalsBy, linesOf } from './chance.js';
import { PARAMETERS, type DepletionFit, type Haul } from './estimators.js';

/**
 * The period without which the open fit would no longer clearly beat the closed one; undefined if there is none. Only
 * its catch rate is left out, since its fish are gone all the same.
 */
export function decisiveHaul(
  { method, values: [, , , fade = 1] }: DepletionFit,
  hauls: readonly Haul[],
): Haul | undefined {
  const arrivals = arrivalsBy(hauls, fade);
  return hauls.find((_, i) => {
    const { closed, open } = linesOf(hauls.toSpliced(i, 1), arrivals.toSpliced(i, 1));
    const [without, withInflow] = [
      aicc(closed, hauls.length - 1, PARAMETERS.leslie),
      aicc(open, hauls.length - 1, PARAMETERS[method]),
    ];
    return without === null || withInflow === null || withInflow > without - CLEAR_AICC;
  });
}
