import { z } from 'zod';
import { positive } from './fields.js';
import { column, placeStarts } from './members.js';
import { defineModel } from './model.js';

function recruits(escapement: number, alpha: number, beta: number): number {
  return (alpha * escapement) / (1 + beta * escapement);
}

export const bevertonHolt = defineModel({
  title: 'Beverton-Holt',
  equation: "x' = alpha·z / (1 + beta·z), where z is the escapement",
  schema: z.strictObject({
    type: z.literal('beverton-holt'),
    alpha: positive.describe('Recruits per spawner when spawners are few'),
    beta: positive.describe('Crowding per spawner'),
  }),
  curve: ({ alpha, beta }) => ({
    period: 1,
    next: (stock, caught) => recruits(Math.max(0, stock - caught), alpha, beta),
  }),
  fishery: {
    reference({ alpha, beta }) {
      const root = Math.sqrt(Math.max(alpha, 1));
      return {
        msy: (root - 1) ** 2 / beta,
        stockAtMsy: (root * (root - 1)) / beta,
        fractionAtMsy: 1 - 1 / root,
        unfished: Math.max(alpha - 1, 0) / beta,
      };
    },
    populate(members, stock) {
      placeStarts(members, stock);
      const alpha = column(members, (model) => model.alpha);
      const beta = column(members, (model) => model.beta);
      return (_season, catches, shocks) => {
        for (let i = 0; i < stock.length; i++)
          stock[i] = recruits(stock[i] - catches[i], alpha[i], beta[i]) * shocks[i];
      };
    },
  },
});
