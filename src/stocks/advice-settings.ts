import { z } from 'zod';
import { count, label, nonNegative, percentile, positive, share, span } from '../models/fields.js';
import { range, significant } from '../numerics/sequences.js';
import { sum } from '../numerics/statistics.js';
import { historySchema } from './record.js';

/** What a working group states of its advice. */

export const BODIES = ['ices', 'us-council', 'tuna-commission', 'salmon-agency'] as const;

const MOST_QUOTAS = 30;

const quotas = z
  .union(
    [
      z.array(nonNegative).min(1),
      nonNegative.transform((quota) => [quota]),
      z
        .string()
        .regex(/^[\d.]+([-–][\d.]+\/[\d.]+|(, ?[\d.]+)*)$/)
        .transform((text) => {
          const numbers = text.split(/[-–/,]/).map(Number);
          if (!text.includes('/')) return numbers;
          const [from, to, step] = numbers;
          return step > 0 && to >= from
            ? range(Math.min(MOST_QUOTAS + 1, Math.floor((to - from) / step + 1e-9) + 1)).map((k) =>
                significant(from + k * step, 12),
              )
            : [];
        }),
    ],
    { error: 'must be a list of quotas, or a grid such as 800-1200/100' },
  )
  .refine((all) => all.length > 0 && all.every(Number.isFinite), {
    error: 'must run upwards in steps above zero, such as 800-1200/100',
  })
  .refine((all) => all.length <= MOST_QUOTAS, { error: `must have at most ${MOST_QUOTAS} quotas` })
  // "1,000" is one quota to its writer, and two to this list.
  .refine((all) => all.every((quota, k) => k === 0 || quota > all[k - 1]), {
    error: 'must be in rising order, with no separators of thousands',
  });

const typedFleet = z
  .string()
  .regex(/^[^=]+= ?\d+(\.\d+)? ?%?$/, { error: 'must be a name and a share, such as "Trawl=60%"' })
  .transform((text) => {
    const [name, part] = text.split('=');
    return { name: name.trim(), share: parseFloat(part) / (part.includes('%') ? 100 : 1) };
  });

const fleets = z
  .array(z.union([z.strictObject({ name: label, share }), typedFleet]))
  .min(1)
  .max(50)
  .refine((all) => Math.abs(sum(all.map((fleet) => fleet.share)) - 1) < 0.0051, {
    error: 'must have shares that add up to 100%',
  });

const mortality = positive.max(5);

export const adviceShape = {
  body: z.enum(BODIES).optional().describe('Whose usual defaults, words and table to take'),
  percentile: percentile.optional(),
  ramp: span(nonNegative.max(3), 'shares of Bmsy', '0.3-0.6')
    .refine(([floor, trigger]) => floor < trigger, { error: 'must have its floor below its trigger' })
    .optional()
    .describe('The stock at which the catch falls to nothing, and that below which it is cut'),
  interim: z
    .union([nonNegative, z.literal('status-quo')], { error: 'must be a catch, or status-quo' })
    .optional()
    .describe("This year's expected catch, where the quota is for the year after"),
  run: positive.optional().describe('For salmon: a forecast or a count of the run'),
  escapementGoal: span(positive, 'numbers of spawners', '400-600').optional().describe('For salmon: the goal in force'),
  recruitment: z
    .union([positive, span(z.int(), 'years', '2011-2020')], {
      error: 'must be a number of recruits, or two years in order such as 2011-2020',
    })
    .optional()
    .describe('The forecast’s recruits, or the years whose geometric mean they are'),
  biologyYears: count.optional().describe('The last years that the forecast averages its biology over'),
  selectivityYears: count.optional().describe('And its F at age'),
  fLower: mortality.optional(),
  fUpper: mortality.optional(),
  fPa: mortality.optional(),
  fLim: mortality.optional(),
  bPa: positive.optional(),
  pStar: z
    .number()
    .min(0.01)
    .max(0.5, { error: 'must be at most 0.5: the acceptable catch cannot be above the overfishing limit' })
    .optional()
    .describe('The accepted chance of overfishing'),
  sigma: positive.max(3).optional().describe('The log sd of the overfishing limit'),
  quotas: quotas.optional().describe('The rows of the Kobe II matrices'),
  discardRate: nonNegative
    .lt(1, { error: 'must be a share below 1: write 0.2 for 20%' })
    .optional()
    .describe('The share of the catch that is discarded'),
  discardSurvival: share.optional().describe('The share of the discards that survives'),
  method: z.enum(['rfb', 'chr', 'rb']).optional().describe('ICES’s rule for a data-limited stock'),
  linf: positive.optional().describe('The asymptotic length, in the unit of the table’s lengths'),
  growth: positive.max(5).optional().describe('Von Bertalanffy’s k, a year'),
  mOverK: positive.max(10).optional(),
  lengthAtMaturity: positive.optional(),
  lengthAtCapture: positive.optional(),
  referenceLength: positive.optional().describe('The mean length where F = M'),
  harvestRate: positive.optional().describe('The target of the catch over the index'),
  multiplier: positive.max(2).optional(),
  indexTrigger: positive.optional(),
  indexYears: count.max(5).optional().describe('The last years that are averaged as today’s index'),
  history: historySchema,
  fleets: fleets.optional().describe('Each fleet’s share of the quota'),
  lastAdvice: nonNegative.optional().describe('The advice for the year before, if it is not in the history'),
};

export type AdvisoryBody = (typeof BODIES)[number];
