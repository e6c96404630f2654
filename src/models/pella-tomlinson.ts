import { z } from 'zod';
import { positive } from './fields.js';
import { foxProduction } from './fox.js';
import { column, placeStarts } from './members.js';
import { defineModel } from './model.js';

/** At n = 1 the formula is 0/0, and its limit is the Fox curve. */
export function pellaTomlinsonProduction(stock: number, r: number, K: number, n: number): number {
  if (n === 1 || !(stock / K > 0)) return foxProduction(stock, r, K);
  return (-r / (n - 1)) * stock * Math.expm1((n - 1) * Math.log(stock / K));
}

export const pellaTomlinson = defineModel({
  title: 'Pella-Tomlinson',
  equation: "B' = B + r/(n−1)·B·(1 − (B/K)^(n−1)) − C",
  schema: z.strictObject({
    type: z.literal('pella-tomlinson'),
    r: positive.max(10).describe('Growth rate: n times the harvest fraction at MSY'),
    K: positive.describe('Unfished stock'),
    n: z.number().min(0.1).max(20).describe('Shape: 1 is Fox, 2 is Schaefer'),
  }),
  curve: ({ r, K, n }) => ({
    period: 1,
    next: (stock, caught) => Math.max(0, stock + pellaTomlinsonProduction(stock, r, K, n) - caught),
  }),
  fishery: {
    reference({ r, K, n }) {
      const stockAtMsy = n === 1 ? K / Math.E : K * n ** (-1 / (n - 1));
      return { msy: (r / n) * stockAtMsy, stockAtMsy, fractionAtMsy: r / n, unfished: K };
    },
    populate(members, stock) {
      placeStarts(members, stock);
      const r = column(members, (model) => model.r);
      const K = column(members, (model) => model.K);
      const n = column(members, (model) => model.n);
      return (_season, catches, shocks) => {
        for (let i = 0; i < stock.length; i++) {
          const production = pellaTomlinsonProduction(stock[i], r[i], K[i], n[i]);
          stock[i] = Math.max(0, stock[i] + production - catches[i]) * shocks[i];
        }
      };
    },
  },
});
