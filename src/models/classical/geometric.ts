import { z } from 'zod';
import { nonNegative } from '../fields.js';
import { defineModel } from '../model.js';

export const geometric = defineModel({
  title: 'Geometric',
  equation: "x' = a·x",
  schema: z.strictObject({
    type: z.literal('geometric'),
    a: nonNegative.describe('Growth factor'),
  }),
  system: ({ a }) => ({ kind: 'map', states: ['stock'], next: ([x]) => [a * x] }),
});
