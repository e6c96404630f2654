import { z } from 'zod';
import { fastLog } from '../numerics/fast-log.js';
import { memoized } from '../numerics/memoized.js';
import { positive } from './fields.js';
import { column, placeStarts } from './members.js';
import { defineModel, type Member } from './model.js';

export function foxProduction(stock: number, r: number, K: number): number {
  // A stock small enough to overflow K / stock produces nothing that counts.
  const room = K / stock;
  return room > 0 && room < Infinity ? r * stock * fastLog(room) : 0;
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
    production: { constant: r * Math.log(K), linear: 0, logarithmic: -r },
  }),
  fishery: {
    reference: ({ r, K }) => ({ msy: (r * K) / Math.E, stockAtMsy: K / Math.E, fractionAtMsy: r, unfished: K }),
    populate(members, stock) {
      placeStarts(members, stock);
      const { r, logK } = columnsOf(members);
      return (_season, catches, shocks) => step(stock, catches, shocks, r, logK);
    },
  },
});

const columnsOf = memoized((members: readonly Member<Record<'r' | 'K', number>>[]) => ({
  r: column(members, (model) => model.r),
  logK: column(members, (model) => Math.log(model.K)),
}));

function step(
  stock: Float64Array,
  catches: Float64Array,
  shocks: Float64Array,
  r: Float64Array,
  logK: Float64Array,
): void {
  for (let i = 0, n = stock.length; i < n; i++) {
    const size = stock[i];
    const next = size > 0 ? size + r[i] * size * (logK[i] - fastLog(size)) - catches[i] : 0;
    stock[i] = next > 0 ? next * shocks[i] : 0;
  }
}
