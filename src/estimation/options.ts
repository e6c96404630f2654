import { z } from 'zod';
import { count, positive } from '../models/fields.js';
import { LONGEST_CYCLE } from '../models/ricker.js';

export const PRODUCTION_CURVES = ['schaefer', 'fox', 'pella-tomlinson'] as const;
export const RECRUITMENT_CURVES = ['ricker', 'beverton-holt', 'shepherd'] as const;

export type ProductionCurve = (typeof PRODUCTION_CURVES)[number];
export type RecruitmentCurve = (typeof RECRUITMENT_CURVES)[number];

const spread = z.number().min(0.001).max(10);
const lognormal = z.strictObject({ median: positive, sd: spread.describe('On the log scale') }).optional();

const priorsSchema = z.strictObject({
  fractionAtMsy: lognormal,
  r: lognormal,
  K: lognormal,
  n: lognormal,
  initial: lognormal,
  observation: lognormal,
  alpha: lognormal,
  beta: lognormal,
  gamma: lognormal,
  process: lognormal,
  autocorrelation: z
    .strictObject({ median: z.number().gt(-0.95).lt(0.95), sd: spread.describe('On the atanh scale') })
    .optional(),
});

export const fitSchema = z.strictObject({
  model: z
    .enum([...PRODUCTION_CURVES, ...RECRUITMENT_CURVES])
    .optional()
    .describe('The curve to fit; the plausible ones are pooled if left out'),
  errors: z.enum(['state-space', 'observation']).optional().describe('Where the scatter in an index comes from'),
  initial: z
    .union([positive.max(2), z.literal('free')])
    .optional()
    .describe('The stock in the first year as a share of K, or free'),
  shape: z.number().min(0.1).max(20).optional().describe('Fixes n of the Pella-Tomlinson curve'),
  period: count.max(LONGEST_CYCLE).optional().describe('Years in the cycle of a Ricker stock'),
  generation: count.max(50).optional().describe('Years from spawning to return'),
  priors: priorsSchema.optional(),
  all: z.boolean().optional().describe('Run every stock in the data'),
  hindcast: count.max(20).optional().describe('Years to hold back and forecast'),
});

export type FitOptions = z.output<typeof fitSchema>;
export type Priors = z.output<typeof priorsSchema>;
