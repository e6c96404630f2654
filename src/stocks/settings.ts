/** The part of a study that describes the stock and its advice, and so means the same to every analysis. */
import { z } from 'zod';
import { fitSchema } from '../estimation/options.js';
import { modelSchema } from '../models/catalogue.js';
import { count, label, nonNegative, positive, share } from '../models/fields.js';
import { goalSchema } from '../optimizers/tuning/goal.js';
import { MOST_REPLICATES, MOST_SEASONS } from '../simulation/limits.js';
import { economicsSchema, noiseSchema } from '../simulation/operating-model.js';
import { adviceShape } from './advice-settings.js';

export const startSchema = z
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

const weightedModel = z.strictObject({
  name: label.optional(),
  weight: positive.optional().describe('Relative; equal if left out'),
  model: modelSchema,
  start: startSchema.optional(),
  limit: limit.optional(),
  noise: noiseSchema.optional(),
});

export const settingsShape = {
  model: modelSchema.optional(),
  models: z.array(weightedModel).min(1).max(10).optional().describe('Several models that might each be the truth'),
  fit: fitSchema.optional(),
  start: startSchema.optional(),
  limit: limit.optional(),
  lastQuota: nonNegative.optional().describe('The quota of the season before the first'),
  maxFraction: positive.max(10).optional().describe('The largest share of the stock that can be caught in a season'),
  seasons: count.max(MOST_SEASONS).optional(),
  replicates: count.max(MOST_REPLICATES).optional(),
  seed: z.int().optional(),
  noise: noiseSchema.optional(),
  estimator: z
    .enum(['survey', 'filter'])
    .optional()
    .describe('How the simulated manager reads the surveys: filtered for catches with an index, else as they come'),
  economics: economicsSchema.optional(),
  advice: z.strictObject(adviceShape).optional(),
  goal: goalSchema.optional(),
};

export type StatedSettings = z.output<z.ZodObject<typeof settingsShape>>;

/** With a body's defaults filled in, and a status-quo interim year as its catch. */
export type Settings = Omit<StatedSettings, 'advice'> & {
  advice?: Omit<NonNullable<StatedSettings['advice']>, 'interim'> & { interim?: number; isStatusQuo?: boolean };
};

/** What a fit may read. */
export type FitSettings = Omit<StatedSettings, 'advice'> & {
  advice?: Omit<NonNullable<StatedSettings['advice']>, 'interim'>;
};

export const DEFAULT_SEED = 1;

/** The settings among a study's keys. */
export function settingsOf(study: StatedSettings): StatedSettings {
  return Object.fromEntries(Object.entries(study).filter(([key]) => key in settingsShape));
}
