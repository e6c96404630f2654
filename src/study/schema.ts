/** The study file: one description of a stock and of the questions asked of it, which every analysis reads. */
import { z } from 'zod';
import { adviceSchema } from '../stocks/catch-index/procedure.js';
import { fitSchema } from '../estimation/options.js';
import { modelSchema } from '../models/catalogue.js';
import { count, label, nonNegative, oneOrList, positive, share } from '../models/fields.js';
import { allocationSchema } from '../optimizers/allocation-problem.js';
import { goalSchema } from '../optimizers/tuning/goal.js';
import { economicsSchema, noiseSchema } from '../simulation/operating-model.js';
import { ruleSchema } from '../simulation/rules/catalogue.js';
import { cellSchema, readSchema, tableSchema } from '../tables/table.js';
import { MOST_REPLICATES, MOST_SEASONS, MOST_STRATEGIES } from '../simulation/limits.js';
import { cycleSchema, depleteSchema, exploreSchema, rescueSchema } from './sections.js';

export const FORMAT = 1;

const start = z
  .union([
    nonNegative,
    z.record(z.string(), nonNegative),
    z.array(z.array(nonNegative).min(1).max(200)).min(1).max(200),
  ])
  .describe('The stock before season 1: a number, or a map of names for a model with several states');

const limit = z
  .union([
    nonNegative,
    z.strictObject({ share: share.describe('Of the unfished stock') }),
    z
      .string()
      .regex(/^\d\d?(\.\d+)? ?%$/, { error: 'must be an amount, or a share of the unfished stock such as 30%' })
      .transform((text) => ({ share: parseFloat(text) / 100 })),
  ])
  .describe('The stock below which a season counts towards risk');

const strategy = ruleSchema({
  name: label.optional(),
  scenario: z.boolean().optional().describe("If false, it is left out of the advice's catch scenarios"),
  model: z.record(z.string(), z.unknown()).optional().describe("Parameters that replace the model's for this strategy"),
  noise: noiseSchema.optional(),
  start: start.optional(),
});

const weightedModel = z.strictObject({
  name: label.optional(),
  weight: positive.optional().describe('Relative; equal if left out'),
  model: modelSchema,
  start: start.optional(),
  limit: limit.optional(),
  noise: noiseSchema.optional(),
});

const data = z
  .union([oneOrList(z.string(), 20), z.array(tableSchema).min(1), z.array(z.record(z.string(), cellSchema)).min(1)])
  .describe('Paths of files, tables of cells, or rows as maps from header to value');

export const studySchema = z.strictObject({
  format: z.literal(FORMAT).optional(),
  title: label.optional(),
  notes: z.string().optional().describe('Shown in reports'),
  units: z.strictObject({ stock: label.optional(), season: label.optional() }).optional(),
  model: modelSchema.optional(),
  models: z.array(weightedModel).min(1).max(10).optional().describe('Several models that might each be the truth'),
  data: data.optional(),
  read: readSchema.optional(),
  fit: fitSchema.optional(),
  start: start.optional(),
  limit: limit.optional(),
  lastQuota: nonNegative.optional().describe('The quota of the season before the first'),
  maxFraction: positive.max(10).optional().describe('The largest share of the stock that can be caught in a season'),
  seasons: count.max(MOST_SEASONS).optional(),
  interval: positive.optional().describe('In explore, the time between values of a series'),
  replicates: count.max(MOST_REPLICATES).optional(),
  seed: z.int().optional(),
  noise: noiseSchema.optional(),
  estimator: z
    .enum(['survey', 'filter'])
    .optional()
    .describe('How the simulated manager reads the surveys: filtered for catches with an index, else as they come'),
  economics: economicsSchema.optional(),
  strategies: z.array(strategy).max(MOST_STRATEGIES).optional(),
  advice: adviceSchema.optional(),
  goal: goalSchema.optional(),
  cycle: cycleSchema.optional(),
  rescue: rescueSchema.optional(),
  deplete: depleteSchema.optional(),
  allocation: allocationSchema.optional(),
  explore: exploreSchema.optional(),
});

/** A study as a person or a program writes it. */
export type StudyInput = z.input<typeof studySchema>;

/** A study that has been checked. */
export type Study = z.output<typeof studySchema>;

export type Strategy = NonNullable<Study['strategies']>[number];
