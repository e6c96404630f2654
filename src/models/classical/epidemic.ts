import { z } from 'zod';
import { nonNegative } from '../fields.js';
import { defineModel } from '../model.js';

export const epidemic = defineModel({
  title: 'Epidemic',
  equation: 'dx/dt = −beta·x·y, dy/dt = beta·x·y − gamma·y, dz/dt = gamma·y',
  schema: z.strictObject({
    type: z.literal('epidemic'),
    beta: nonNegative.describe('Infections per susceptible and infected'),
    gamma: nonNegative.optional().describe('Rate of recovery'),
  }),
  system: ({ beta, gamma = 0 }) => ({
    kind: 'flow',
    states: ['susceptible', 'infected', 'recovered'],
    slope(_t, [x, y], slope) {
      slope[0] = -beta * x * y;
      slope[1] = (beta * x - gamma) * y;
      slope[2] = gamma * y;
    },
  }),
});
