/** One year's advice and the meeting's decision, as a study keeps them for the next year to be compared with. */
import { z } from 'zod';
import { label, nonNegative, share } from '../models/fields.js';

export const noteSchema = z.string().max(2000);

const decision = z.strictObject({ option: label, quota: nonNegative, note: noteSchema.optional() });

export const recordSchema = z.strictObject({
  year: z.int().describe('The year that the advice was for'),
  quota: nonNegative,
  ruleQuota: nonNegative.optional().describe('Before any limit on change'),
  catchesTo: z.int().optional().describe('The last year of catches that it rested on'),
  indexTo: z.int().optional(),
  interim: nonNegative.optional(),
  ramp: z.tuple([nonNegative, nonNegative]).optional(),
  stock: nonNegative.optional().describe('Over its MSY level; or the run, or the spawning biomass'),
  msy: nonNegative.optional(),
  escapementGoal: nonNegative.optional(),
  expected: z
    .strictObject({ year: z.int(), lower: nonNegative, upper: nonNegative })
    .optional()
    .describe('The next index, outside which to reopen the assessment'),
  decision: decision.optional(),
  chosenRisk: share.optional().describe('Next season’s risk under the quota that was chosen'),
});

export type Decision = z.output<typeof decision>;

export type AdviceRecord = z.output<typeof recordSchema>;

export type Cause = 'lastLimit' | 'revisions' | 'rule' | 'catch' | 'index' | 'newYear' | 'goal' | 'run' | 'limit';
