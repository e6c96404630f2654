import { z } from 'zod';
import { positive } from './fields.js';
import { column, placeStarts } from './members.js';
import { defineModel } from './model.js';

export function foxProduction(stock: number, r: number, K: number): number {
  // A stock small enough to overflow K / stock produces nothing that counts.
  const room = K / stock;
  return room > 0 && room < Infinity ? r * stock * Math.log(room) : 0;
}

export const fox = defineModel({
  title: 'Fox',
  equation: "B' = B + r·B·ln(K/B) − C",
  schema: z.strictObject({
    type: z.literal('fox'),
    r: positive.max(3).describe('Growth rate, equal to the harvest fraction at MSY'),
    K: positive.describe('Unfished stock'),
  }),
  curve: ({ r, K }) => ({
    period: 1,
    next: (stock, caught) => Math.max(0, stock + foxProduction(stock, r, K) - caught),
    slope: (stock, production) => 1 - r + production / stock,
  }),
  fishery: {
    reference: ({ r, K }) => ({ msy: (r * K) / Math.E, stockAtMsy: K / Math.E, fractionAtMsy: r, unfished: K }),
    populate(members, stock) {
      placeStarts(members, stock);
      const r = column(members, (model) => model.r);
      const K = column(members, (model) => model.K);
      return (_season, catches, shocks) => {
        for (let i = 0, n = stock.length; i < n; i++) {
          stock[i] = Math.max(0, stock[i] + foxProduction(stock[i], r[i], K[i]) - catches[i]) * shocks[i];
        }
      };
    },
  },
});
