import { z } from 'zod';
import { positive } from './fields.js';
import { column, placeStarts } from './members.js';
import { defineModel, NO_YIELD } from './model.js';

function recruits(escapement: number, alpha: number, beta: number, gamma: number): number {
  return (alpha * escapement) / (1 + (beta * escapement) ** gamma);
}

export const shepherd = defineModel({
  title: 'Shepherd',
  equation: "x' = alpha·z / (1 + (beta·z)^gamma), where z is the escapement",
  schema: z.strictObject({
    type: z.literal('shepherd'),
    alpha: positive.describe('Recruits per spawner when spawners are few'),
    beta: positive.describe('One over the escapement at which crowding halves survival'),
    gamma: z.number().min(0.1).max(20).describe('Shape: 1 is Beverton-Holt, more is dome-shaped'),
  }),
  overcrowds: true,
  curve: ({ alpha, beta, gamma }) => ({
    period: 1,
    next: (stock, caught) => recruits(Math.max(0, stock - caught), alpha, beta, gamma),
  }),
  fishery: {
    reference({ alpha, beta, gamma }) {
      if (alpha <= 1) return NO_YIELD;
      // The curve has slope 1 where y = (beta·z)^gamma solves y² + b·y − (alpha − 1) = 0.
      const b = 2 + alpha * (gamma - 1);
      const y = (2 * (alpha - 1)) / (b + Math.sqrt(b * b + 4 * (alpha - 1)));
      const escapement = y ** (1 / gamma) / beta;
      const stock = recruits(escapement, alpha, beta, gamma);
      return {
        msy: stock - escapement,
        stockAtMsy: stock,
        fractionAtMsy: 1 - escapement / stock,
        unfished: (alpha - 1) ** (1 / gamma) / beta,
      };
    },
    populate(members, stock) {
      placeStarts(members, stock);
      const alpha = column(members, (model) => model.alpha);
      const beta = column(members, (model) => model.beta);
      const gamma = column(members, (model) => model.gamma);
      return (_season, catches, shocks) => {
        for (let i = 0; i < stock.length; i++) {
          stock[i] = recruits(stock[i] - catches[i], alpha[i], beta[i], gamma[i]) * shocks[i];
        }
      };
    },
  },
});
