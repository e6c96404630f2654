import { z } from 'zod';
import { nonNegative } from '../fields.js';
import { defineModel } from '../model.js';

export const lotkaVolterra = defineModel({
  title: 'Lotka-Volterra',
  equation: 'dx/dt = r1·x − lambda1·x·y − g1·x², dy/dt = lambda2·x·y − beta2·y',
  schema: z.strictObject({
    type: z.literal('lotka-volterra'),
    r1: nonNegative.describe('Growth rate of the prey'),
    lambda1: nonNegative.describe('Prey eaten per prey and predator'),
    lambda2: nonNegative.describe('Predators born per prey and predator'),
    beta2: nonNegative.describe('Death rate of the predators'),
    g1: nonNegative.optional().describe('Crowding among the prey'),
  }),
  harvested: ['prey', 'predator'],
  system: ({ r1, lambda1, lambda2, beta2, g1 = 0 }, harvest) => ({
    kind: 'flow',
    states: ['prey', 'predator'],
    slope(_t, [x, y], slope) {
      slope[0] = x * (r1 - lambda1 * y - g1 * x - harvest[0]);
      slope[1] = y * (lambda2 * x - beta2 - harvest[1]);
    },
  }),
});
