/** The parts of a study that belong to one analysis each. */
import { z } from 'zod';
import { DEPLETION_METHODS } from '../estimation/depletion/estimators.js';
import { count, nonNegative, positive, share } from '../models/fields.js';
import { maxChangeSchema } from '../simulation/rules/rule.js';

export const extrasShape = {
  sensitivity: z.boolean().optional().describe('Also advise under each doubt, as a report does unless this is false'),
  past: count.max(50).optional().describe('Also advise for each of so many earlier years'),
};

export const cycleSchema = z.strictObject({
  sweep: z.boolean().optional().describe('Also solve over ranges of beta'),
  alphas: z
    .array(positive.gt(1).max(1000))
    .min(1)
    .max(6)
    .optional()
    .describe('The alphas of the sweep over cycles of two'),
});

export const rescueSchema = z.strictObject({
  baseline: share.optional().describe('The harvest fraction that the stock was steady under'),
  raised: share.optional().describe('The fraction from season 1 on'),
  cut: share.optional().describe('The fraction after acting'),
  target: positive.optional().describe('The stock that counts as recovered'),
  probability: z.number().min(0.01).max(0.998).optional().describe('The chance of recovery that is asked for'),
  by: count.optional().describe('Search for the quotas that rebuild to the target by this season or year'),
  maxChange: maxChangeSchema.omit({ base: true }).optional(),
  floor: nonNegative.optional().describe('The lowest quota of that search'),
  discounted: z.boolean().optional().describe('Whether that search discounts catch'),
});

export const depleteSchema = z.strictObject({
  method: z.enum(DEPLETION_METHODS).optional().describe('Whichever the data support, if left out'),
  midpoint: z.boolean().optional().describe("Count half of each period's own catch and effort as before it"),
  leaveShare: share.optional().describe('The share of the first stock to leave'),
  leave: nonNegative.optional().describe('The amount to leave'),
});

export const exploreSchema = z.strictObject({
  harvest: z
    .union([nonNegative, z.record(z.string(), nonNegative)])
    .optional()
    .describe('A constant harvest rate, or one for each named state'),
  bifurcation: z
    .strictObject({
      parameter: z.string().describe("One of the model's, or harvest"),
      from: z.number(),
      to: z.number(),
      steps: z.int().min(2).max(1000).optional(),
      state: z.string().optional().describe('The state to draw'),
    })
    .optional(),
  restock: z
    .strictObject({
      target: positive.describe('The wild stock to stay above'),
      cap: nonNegative.optional().describe('On the wild catch'),
    })
    .optional()
    .describe('For wild-farm: search for the least restocking'),
});

export type RescueOptions = z.output<typeof rescueSchema>;
