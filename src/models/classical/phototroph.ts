import { z } from 'zod';
import { nonNegative, positive } from '../fields.js';
import { defineModel } from '../model.js';

export const phototroph = defineModel({
  title: 'Phototroph',
  equation: 'dx/dt = (muMax·E/(KE + E) − loss)·x, E = max(0, noonLight·sin(2πt/24)), t in hours',
  schema: z.strictObject({
    type: z.literal('phototroph'),
    muMax: nonNegative.describe('Growth rate an hour in full light'),
    KE: positive.describe('Light at which growth is half of that'),
    noonLight: nonNegative.describe('Light at noon'),
    loss: nonNegative.describe('Loss rate an hour'),
  }),
  system: ({ muMax, KE, noonLight, loss }) => ({
    kind: 'flow',
    states: ['stock'],
    period: 24,
    slope(t, [x], slope) {
      const light = Math.max(0, noonLight * Math.sin((2 * Math.PI * t) / 24));
      slope[0] = ((muMax * light) / (KE + light) - loss) * x;
    },
  }),
});
