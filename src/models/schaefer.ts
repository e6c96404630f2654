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
    slope: (stock, production) => 1 - r + (2 * production) / stock,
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
  // A turn takes two replicates, for the reason given in simulation/observation.ts.
  for (let i = 0, j = stock.length - 1; i <= j; i++, j--) {
    const first = stock[i] + stock[i] * (r[i] - crowding[i] * stock[i]) - catches[i];
    const second = stock[j] + stock[j] * (r[j] - crowding[j] * stock[j]) - catches[j];
    stock[i] = first > 0 ? first * shocks[i] : 0;
    stock[j] = second > 0 ? second * shocks[j] : 0;
  }
}
