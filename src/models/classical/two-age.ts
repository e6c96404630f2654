import { z } from 'zod';
import { minimizeScalar } from '../../numerics/minimize-scalar.js';
import { nonNegative, positive } from '../fields.js';
import { column, startValues } from '../members.js';
import { defineModel, NO_YIELD } from '../model.js';

const STATES = ['young', 'adult'];

/** The stock is the adults, and they are fished before they breed. */
export const twoAge = defineModel({
  title: 'Two ages',
  equation: "x' = b·y, y' = x·(1 − x) + c·y",
  schema: z.strictObject({
    type: z.literal('two-age'),
    b: positive.describe('Young per adult'),
    c: nonNegative.lt(1).describe('Survival of adults'),
  }),
  overcrowds: true,
  harvested: ['adult'],
  system: ({ b, c }, [harvest]) => ({
    kind: 'map',
    states: STATES,
    next: ([x, y]) => [b * (1 - harvest) * y, x * (1 - x) + c * (1 - harvest) * y],
  }),
  fishery: {
    reference({ b, c }) {
      if (b + c <= 1) return NO_YIELD;
      const adults = (fraction: number): number => ((b + c) * (1 - fraction) - 1) / (b * (1 - fraction)) ** 2;
      const best = minimizeScalar((fraction) => -fraction * adults(fraction), 0, 1 - 1 / (b + c));
      return { msy: -best.value, stockAtMsy: adults(best.x), fractionAtMsy: best.x, unfished: adults(0) };
    },
    populate(members, stock) {
      const [b, c] = [column(members, (model) => model.b), column(members, (model) => model.c)];
      const young = new Float64Array(members.length);
      members.forEach(({ start }, i) => {
        [young[i], stock[i]] = typeof start === 'number' ? [b[i] * start, start] : startValues(start, STATES);
      });
      return (_season, catches, shocks) => {
        for (let i = 0; i < stock.length; i++) {
          const left = stock[i] - catches[i];
          stock[i] = (Math.max(0, young[i] * (1 - young[i])) + c[i] * left) * shocks[i];
          young[i] = b[i] * left;
        }
      };
    },
  },
});
