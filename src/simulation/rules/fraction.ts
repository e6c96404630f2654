/** Constant harvest rate: quota = fraction·B. Deroba and Bence (2008), Fisheries Research 94:210. */
import { z } from 'zod';
import { nonNegative } from '../../models/fields.js';
import { checkFraction, defineRule, fractionCeiling } from './rule.js';

export const fractionRule = defineRule({
  schema: z.strictObject({
    rule: z.literal('fraction'),
    fraction: nonNegative.describe('Share of the stock that is taken'),
  }),
  complete(parameters, scale) {
    checkFraction(parameters.fraction, scale);
    return parameters;
  },
  control:
    ({ fraction }) =>
    ({ seen }, quota) => {
      for (let i = 0, n = quota.length; i < n; i++) quota[i] = fraction * seen[i];
    },
  searchSpace: {
    dimensions: 1,
    at: ([pressure], scale) => ({ rule: 'fraction' as const, fraction: pressure * fractionCeiling(scale, 3) }),
  },
});
