import { z } from 'zod';

import { defineModel } from '../model.js';

export const malthus = defineModel({
  title: 'Malthus',
  equation: 'dx/dt = r·x',
  schema: z.strictObject({
    type: z.literal('malthus'),
    r: z.number().describe('Growth rate'),
  }),
  system: ({ r }) => ({ kind: 'flow', states: ['stock'], slope: (_t, [x], slope) => void (slope[0] = r * x) }),
});
