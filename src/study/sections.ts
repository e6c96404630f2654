/** The parts of a study that belong to one analysis each. */
import { z } from 'zod';
import { positive } from '../models/fields.js';

/** A name. YAML reads `2027` as a number, which is no reason to refuse it. */
export const label = z.union([z.string().min(1).max(300), z.number().transform(String)]);

export const cycleSchema = z.strictObject({
  sweep: z.boolean().optional().describe('Also solve over ranges of beta'),
  alphas: z
    .array(positive.gt(1).max(1000))
    .min(1)
    .max(6)
    .optional()
    .describe('The alphas of the sweep over cycles of two'),
});
