/**
 * quota = last quota × (mean of the last two surveys) / (mean of the three before). ICES (2012), CM 2012/ACOM:68,
 * method 3.2.
 */
import { z } from 'zod';
import { InputError } from '../../input-error.js';
import { nonNegative } from '../../models/fields.js';
import { clamp } from '../../numerics/sequences.js';
import { defineRule, SURVEYS_KEPT } from './rule.js';

const LARGEST_CHANGE = 0.2;

/** The "2 over 3" rule for stocks with only an index. It holds its quota until it has five surveys, counting a table's own. */
export const indexTrendRule = defineRule({
  schema: z.strictObject({
    rule: z.literal('index-trend'),
    quota: nonNegative.optional().describe('The quota to start from; the last quota if left out'),
  }),
  complete(parameters, { lastQuota }) {
    const quota = parameters.quota ?? lastQuota;
    if (quota !== undefined) return { ...parameters, quota };
    throw new InputError('is missing: index-trend needs a quota to start from, here or as lastQuota', 'quota');
  },
  control:
    ({ quota: first = NaN }) =>
    ({ season, surveys: [a, b, c, d, e], surveyCount, lastQuota }, quota) => {
      for (let i = 0; i < quota.length; i++) {
        const earlier = (c[i] + d[i] + e[i]) / 3;
        const trend = surveyCount < SURVEYS_KEPT ? 1 : earlier > 0 ? (a[i] + b[i]) / 2 / earlier : 0;
        const base = season > 0 && lastQuota[i] > 0 ? lastQuota[i] : first;
        quota[i] = base * clamp(trend, 1 - LARGEST_CHANGE, 1 + LARGEST_CHANGE);
      }
    },
  searchSpace: {
    dimensions: 1,
    at: ([pressure], { reference }) => ({ rule: 'index-trend' as const, quota: 2 * pressure * reference.msy }),
  },
});
