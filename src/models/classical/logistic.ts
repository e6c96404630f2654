import { z } from 'zod';
import { positive } from '../fields.js';
import { defineModel } from '../model.js';

export const logistic = defineModel({
  title: 'Logistic',
  equation: 'dx/dt = r·x·(1 − x/K)',
  schema: z.strictObject({
    type: z.literal('logistic'),
    r: positive.describe('Growth rate of a small stock'),
    K: positive.describe('Unfished stock'),
  }),
  harvested: ['stock'],
  reference: ({ r, K }) => ({ msy: (r * K) / 4, stockAtMsy: K / 2, fractionAtMsy: r / 2, unfished: K }),
  system: ({ r, K }, [harvest]) => ({
    kind: 'flow',
    states: ['stock'],
    slope: (_t, [x], slope) => void (slope[0] = x * (r * (1 - x / K) - harvest)),
  }),
});
