import { z } from 'zod';
import { positive } from './fields.js';
import { column, placeStarts } from './members.js';
import { defineModel } from './model.js';

export function schaeferProduction(stock: number, r: number, K: number): number {
  return r * stock * (1 - stock / K);
}

export const schaefer = defineModel({
  title: 'Schaefer',
  equation: "B' = B + r·B·(1 − B/K) − C",
  schema: z.strictObject({
    type: z.literal('schaefer'),
    r: positive.max(3).describe('Growth rate of a small stock'),
    K: positive.describe('Unfished stock'),
  }),
  curve: ({ r, K }) => ({
    period: 1,
    next: (stock, caught) => Math.max(0, stock + schaeferProduction(stock, r, K) - caught),
  }),
  fishery: {
    reference: ({ r, K }) => ({ msy: (r * K) / 4, stockAtMsy: K / 2, fractionAtMsy: r / 2, unfished: K }),
    populate(members, stock) {
      placeStarts(members, stock);
      const r = column(members, (model) => model.r);
      const crowding = column(members, (model) => model.r / model.K);
      return (_season, catches, shocks) => step(stock, catches, shocks, r, crowding);
    },
  },
});

function step(
  stock: Float64Array,
  catches: Float64Array,
  shocks: Float64Array,
  r: Float64Array,
  crowding: Float64Array,
): void {
  for (let i = 0, n = stock.length; i < n; i++) {
    const size = stock[i];
    const next = size + size * (r[i] - crowding[i] * size) - catches[i];
    stock[i] = next > 0 ? next * shocks[i] : 0;
  }
}
