/** The study file: one description of a stock and of the questions asked of it, which every analysis reads. */
import { z } from 'zod';
import { label, oneOrList, positive } from '../models/fields.js';
import { allocationSchema } from '../optimizers/allocation-problem.js';
import { MOST_STRATEGIES } from '../simulation/limits.js';
import { noiseSchema } from '../simulation/operating-model.js';
import { ruleSchema } from '../simulation/rules/catalogue.js';
import { adviceShape } from '../stocks/advice-settings.js';
import { settingsShape, startSchema } from '../stocks/settings.js';
import { cellSchema, readSchema, tableSchema } from '../tables/table.js';
import { meetingShape } from './meeting.js';
import { cycleSchema, depleteSchema, exploreSchema, extrasShape, rescueSchema } from './sections.js';

export const FORMAT = 1;

const strategy = ruleSchema({
  name: label.optional(),
  scenario: z.boolean().optional().describe("If false, it is left out of the advice's catch scenarios"),
  model: z.record(z.string(), z.unknown()).optional().describe("Parameters that replace the model's for this strategy"),
  noise: noiseSchema.optional(),
  start: startSchema.optional(),
});

const data = z
  .union([oneOrList(z.string(), 20), z.array(tableSchema).min(1), z.array(z.record(z.string(), cellSchema)).min(1)])
  .describe('Paths of files, tables of cells, or rows as maps from header to value');

export const studySchema = z.strictObject({
  format: z.literal(FORMAT).optional(),
  title: label.optional(),
  notes: z.string().optional().describe('Shown in reports'),
  units: z.strictObject({ stock: label.optional(), season: label.optional() }).optional(),
  data: data.optional(),
  read: readSchema.optional(),
  ...settingsShape,
  interval: positive.optional().describe('In explore, the time between values of a series'),

  strategies: z.array(strategy).max(MOST_STRATEGIES).optional(),
  advice: z.strictObject({ ...adviceShape, ...meetingShape, ...extrasShape }).optional(),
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
