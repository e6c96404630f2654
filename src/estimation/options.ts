import { z } from 'zod';
import { count, label, nonNegative, oneOrList, positive, span } from '../models/fields.js';
import { LONGEST_CYCLE } from '../models/ricker.js';

export const PRODUCTION_CURVES = ['schaefer', 'fox', 'pella-tomlinson'] as const;
export const RECRUITMENT_CURVES = ['ricker', 'beverton-holt', 'shepherd'] as const;

export type ProductionCurve = (typeof PRODUCTION_CURVES)[number];
export type RecruitmentCurve = (typeof RECRUITMENT_CURVES)[number];

/** The range of the Schaefer r in each of FishBase's classes, as CMSY takes them (Froese and others 2017). */
export const RESILIENCE_CLASSES = {
  high: [0.6, 1.5],
  medium: [0.2, 0.8],
  low: [0.05, 0.5],
  'very-low': [0.015, 0.1],
} as const;

/** The range of the stock, as a share of the unfished one, that each word stands for. */
export const STOCK_LEVELS = {
  unfished: [0.85, 1.1],
  'lightly-fished': [0.55, 0.9],
  'fully-fished': [0.35, 0.6],
  overfished: [0.15, 0.38],
  collapsed: [0.03, 0.18],
} as const;

const keysOf = <T extends object>(table: T): (keyof T & string)[] => Object.keys(table) as (keyof T & string)[];

const stockLevel = z.union([z.enum(keysOf(STOCK_LEVELS)), z.number().min(0.01).max(1.5)]).optional();

const spread = z.number().min(0.001).max(10);
const lognormal = z.strictObject({ median: positive, sd: spread.describe('On the log scale') }).optional();

const priorsSchema = z.strictObject({
  fractionAtMsy: lognormal,
  r: lognormal,
  K: lognormal,
  msy: lognormal,
  depletion: lognormal.describe("Today's stock as a share of K"),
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
  calibration: z
    .enum(['assessed', 'none'])
    .optional()
    .describe('Learn from assessed stocks, or use broad priors alone'),
  absolute: oneOrList(label, 20).optional().describe("An index that is the stock itself, in the catch's unit"),
  absoluteError: z.number().min(0.01).max(1).optional().describe('By what share that index may be off for good'),
  mortality: z.number().min(0.01).max(3).optional().describe('Natural mortality, a year'),
  resilience: z.enum(keysOf(RESILIENCE_CLASSES)).optional().describe("The species' class in FishBase"),
  stockAtStart: stockLevel.describe('How fished the stock was in the first year: a word, or a share of unfished'),
  stockNow: stockLevel.describe('How it stands now: a word, or a share of unfished'),
  creep: z
    .number()
    .min(-0.2)
    .max(0.2, { error: 'must be a share of at most 0.2: write 0.02 for 2% a year' })
    .optional()
    .describe("The share by which the fleet's efficiency has grown each year"),
  outliers: z
    .enum(['set-aside', 'keep'])
    .optional()
    .describe('What to do with a value that looks like a slipped digit'),
  catchError: nonNegative
    .max(1, { error: 'must be a share of at most 1: write 0.3 for 30%' })
    .optional()
    .describe('By what share a year’s catch may be off'),
  catchErrorUntil: z.int().optional().describe('The last year with that error'),
  meanFAges: span(z.int().min(0), 'ages', '2-6').optional().describe('The youngest and the oldest age in mean F'),
  trigger: positive.optional().describe('The spawning biomass below which F is cut: MSY Btrigger'),
  fMsy: positive.max(5).optional().describe('An agreed Fmsy, to use instead of the one found'),
  spr: z
    .number()
    .min(0.05)
    .max(0.95, { error: 'must be a share of at most 0.95: write 0.4 for 40%' })
    .optional()
    .describe('The share of spawning biomass per recruit whose F stands in for Fmsy'),
  assessmentError: z
    .number()
    .min(0.01)
    .max(1, { error: 'must be a share of at most 1: write 0.2 for 20%' })
    .optional()
    .describe('The log sd of the assessment’s last spawning biomass'),
  priors: priorsSchema.optional(),
  all: z.boolean().optional().describe('Run every stock in the data'),
  hindcast: count.max(20).optional().describe('Years to hold back and forecast'),
});

/** The keys that only a state-space fit of catches with an index has a use for, besides `priors`. */
export const STATE_SPACE_KEYS = [
  'absolute',
  'absoluteError',
  'mortality',
  'resilience',
  'stockAtStart',
  'stockNow',
  'catchError',
  'catchErrorUntil',
] as const;

export type FitOptions = z.output<typeof fitSchema>;
export type Priors = z.output<typeof priorsSchema>;
