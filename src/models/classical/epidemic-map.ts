import { z } from 'zod';
import { nonNegative } from '../fields.js';
import { defineModel } from '../model.js';

export const epidemicMap = defineModel({
  title: 'Epidemic map',
  equation: "x' = x − b·x·y, y' = y + b·x·y",
  schema: z.strictObject({
    type: z.literal('epidemic-map'),
    b: nonNegative.describe('Infections per susceptible and infected'),
  }),
  system: ({ b }) => ({
    kind: 'map',
    states: ['susceptible', 'infected'],
    next: ([x, y]) => [x - b * x * y, y + b * x * y],
  }),
});
