/** Effort follows abundance: catch = A·B² / (1 + A·B). Ashikhmina and Izrailsky (2009). */
import { z } from 'zod';
import { nonNegative } from '../../models/fields.js';
import { defineRule, fractionCeiling } from './rule.js';

export const intensityRule = defineRule({
  schema: z.strictObject({
    rule: z.literal('intensity'),
    intensity: nonNegative.describe('A in the catch A·B² / (1 + A·B): effort follows abundance'),
  }),
  control:
    ({ intensity }) =>
    ({ stock }, quota) => {
      for (let i = 0; i < quota.length; i++) quota[i] = (intensity * stock[i] * stock[i]) / (1 + intensity * stock[i]);
    },
  searchSpace: {
    dimensions: 1,
    at([pressure], scale) {
      // The intensity that would take this fraction of the stock at MSY.
      const fraction = 0.98 * pressure * Math.min(1, fractionCeiling(scale, 3));
      return { rule: 'intensity' as const, intensity: fraction / (1 - fraction) / scale.reference.stockAtMsy };
    },
  },
});
