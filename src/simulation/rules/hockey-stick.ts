import { z } from 'zod';
import { InputError } from '../../input-error.js';
import { nonNegative, positive } from '../../models/fields.js';
import type { Reference } from '../../models/model.js';
import { checkFraction, defineRule, fractionCeiling, stockCeiling } from './rule.js';

const PRESETS = {
  // For production models ICES sets MSY Btrigger at half of the stock at MSY.
  ices: ({ stockAtMsy }: Reference) => ({ trigger: stockAtMsy / 2, floor: 0 }),
  '40-10': ({ unfished }: Reference) => ({ trigger: 0.4 * unfished, floor: 0.1 * unfished }),
};

export const hockeyStickRule = defineRule({
  schema: z.strictObject({
    rule: z.literal('hockey-stick'),
    preset: z.enum(['ices', '40-10']).optional().describe('Takes what is left out from the reference points'),
    fraction: nonNegative.optional().describe('Share of the stock that is taken at or above the trigger'),
    trigger: positive.optional().describe('Stock below which the share is cut'),
    floor: nonNegative.optional().describe('Stock at which fishing stops'),
  }),
  complete(parameters, scale) {
    const { reference, largestFraction = 1 } = scale;
    const preset = parameters.preset && PRESETS[parameters.preset](reference);
    const {
      fraction = preset && Math.min(largestFraction, reference.fractionAtMsy),
      trigger = preset?.trigger,
      floor = preset?.floor ?? 0,
    } = parameters;
    if (fraction === undefined || trigger === undefined) {
      const missing = fraction === undefined ? 'fraction' : 'trigger';
      throw new InputError('is missing: a hockey-stick needs a fraction and a trigger, or a preset', [missing]);
    }
    checkFraction(fraction, scale);
    if (floor >= trigger) throw new InputError(`must be below the trigger (${trigger})`, 'floor');
    return { ...parameters, fraction, trigger, floor };
  },
  control:
    ({ fraction = NaN, trigger = NaN, floor = 0 }) =>
    ({ seen }, quota) =>
      ramp(quota, seen, fraction, floor, 1 / (trigger - floor)),
  searchSpace: {
    dimensions: 3,
    at([pressure, height, foot], scale) {
      const trigger = (0.02 + 0.98 * height) * stockCeiling(scale);
      const fraction = pressure * fractionCeiling(scale, 3);
      return { rule: 'hockey-stick' as const, fraction, trigger, floor: (scale.gentle ? 0.5 : 0.95) * foot * trigger };
    },
  },
});

function ramp(quota: Float64Array, seen: Float64Array, fraction: number, floor: number, slope: number): void {
  for (let i = 0, n = quota.length; i < n; i++) {
    // Clamped with absolute values, since a branch here is as good as random.
    // Both are exact where it matters: the quota is exactly zero at and below the floor.
    const stock = seen[i];
    const level = (stock - floor) * slope;
    const raised = (level + Math.abs(level)) / 2;
    const excess = raised - 1;
    quota[i] = fraction * stock * (raised - (excess + Math.abs(excess)) / 2);
  }
}
