import { z } from 'zod';
import type { ModelSpec } from '../models/catalogue.js';
import { count, nonNegative, positive } from '../models/fields.js';
import type { Reference, Start } from '../models/model.js';

const spread = nonNegative.max(3);

export const noiseSchema = z.strictObject({
  process: spread.optional().describe('Standard deviation of the log of good and bad seasons'),
  autocorrelation: z.number().gt(-1).lt(1).optional().describe('How far one season resembles the last'),
  observation: spread.optional().describe('Standard deviation of the log of the survey error'),
  implementation: spread.optional().describe('Standard deviation of the log of catch over quota'),
  lag: z.int().min(0).max(50).optional().describe('Seasons by which the survey is late'),
  surveyBias: positive.max(100).optional().describe('Factor by which the survey overstates the stock'),
  catchBias: positive.max(100).optional().describe('Factor by which the real catch exceeds the quota'),
  shock: z
    .strictObject({ from: count, seasons: count, factor: positive.max(100) })
    .optional()
    .describe('A run of seasons in which the process error is multiplied by a factor'),
});

export type Noise = z.output<typeof noiseSchema>;

export const economicsSchema = z.strictObject({
  discount: nonNegative.max(1).optional().describe('Discount rate a season'),
  price: positive.optional().describe('Price of a unit of catch'),
  cost: nonNegative.optional().describe('Cost of the effort that would take the whole stock in a season'),
});

export type Economics = z.output<typeof economicsSchema>;

/** One way that the stock might really be: a given model, or one draw from a fit. */
export interface Nature {
  model: ModelSpec;
  reference: Reference;
  start: Start;
  limit: number;
  noise: Noise;
  /** The standardised process error of the season before the first, where the data tell it. */
  processState?: number;
  /** What the manager's estimates of the stock are out by for good, having had to guess the survey's catchability. */
  surveyScale?: number;
}

/** Everything that the closed loop needs besides a rule. Replicates take the natures in turn. */
export interface World {
  natures: Nature[];
  seasons: number;
  maxFraction: number;
  economics: Economics;
  lastQuota?: number;
  /** Today's estimate of the stock. Where set, season 1 has one known quota in every replicate. */
  firstSeen?: number;
  /** The season from which risk counts; 1 unless a rebuilding plan allows time. */
  riskFrom: number;
}

/** Whether replicates differ at all. */
export function isRandom({ natures }: World): boolean {
  const { noise } = natures[0];
  return natures.length > 1 || Boolean(noise.process || noise.observation || noise.implementation);
}

/** The same world with some of its noise settings replaced. */
export function withNoise(world: World, changes: Noise): World {
  return { ...world, natures: world.natures.map((nature) => ({ ...nature, noise: { ...nature.noise, ...changes } })) };
}
