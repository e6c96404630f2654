import { z } from 'zod';
import { nonNegative } from '../fields.js';
import { defineModel } from '../model.js';

export const logisticMap = defineModel({
  title: 'Logistic map',
  equation: "x' = a·x·(1 − x)",
  schema: z.strictObject({
    type: z.literal('logistic-map'),
    a: nonNegative.describe('Growth factor of a small stock'),
  }),
  system: ({ a }) => ({ kind: 'map', states: ['stock'], next: ([x]) => [a * x * (1 - x)] }),
});
