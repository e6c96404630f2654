/** The stocks and fleets of a mixed fishery, as a study gives them. */
import { z } from 'zod';
import { label, nonNegative, share } from '../models/fields.js';

export const allocationSchema = z.strictObject({
  maximize: z.enum(['profit', 'catch']).optional(),
  stocks: z
    .array(z.strictObject({ name: label, quota: nonNegative, price: nonNegative.optional() }))
    .min(1)
    .max(100),
  fleets: z
    .array(
      z.strictObject({
        name: label,
        cost: nonNegative.optional().describe('Of a unit of effort'),
        minEffort: nonNegative.optional(),
        maxEffort: nonNegative.optional(),
        catchRates: z.record(z.string(), nonNegative).describe('Catch of each stock for a unit of effort'),
        minShares: z.record(z.string(), share).optional().describe("Guaranteed shares of stocks' quotas"),
      }),
    )
    .min(1)
    .max(200),
});

export type AllocationProblem = z.output<typeof allocationSchema>;
