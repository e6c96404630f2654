/** Constant catch: quota = Q. Deroba and Bence (2008), Fisheries Research 94:210. */
import { z } from 'zod';
import { nonNegative } from '../../models/fields.js';
import { defineRule } from './rule.js';

export const quotaRule = defineRule({
  schema: z.strictObject({ rule: z.literal('quota'), quota: nonNegative.describe('The same quota every season') }),
  control: (parameters) => (_observation, quota) => void quota.fill(parameters.quota),
  searchSpace: {
    dimensions: 1,
    at: ([pressure], { reference }) => ({ rule: 'quota' as const, quota: 2 * pressure * reference.msy }),
  },
});
