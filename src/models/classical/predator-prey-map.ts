import { z } from 'zod';
import { nonNegative } from '../fields.js';
import { defineModel } from '../model.js';

export const predatorPreyMap = defineModel({
  title: 'Predator-prey map',
  equation: "x' = x + a1·x − b1·x·y, y' = y − a2·y + b2·x·y",
  schema: z.strictObject({
    type: z.literal('predator-prey-map'),
    a1: nonNegative.describe('Growth of the prey'),
    a2: nonNegative.describe('Deaths of the predators'),
    b1: nonNegative.describe('Prey eaten per prey and predator'),
    b2: nonNegative.describe('Predators born per prey and predator'),
  }),
  harvested: ['prey', 'predator'],
  system: ({ a1, a2, b1, b2 }, harvest) => ({
    kind: 'map',
    states: ['prey', 'predator'],
    next: ([x, y]) => [x * (1 + a1 - b1 * y - harvest[0]), y * (1 - a2 + b2 * x - harvest[1])],
  }),
});
