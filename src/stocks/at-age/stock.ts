/** From an assessment at age to ICES's advice rule, its short-term forecast and an operating model. */
import type { AgeFit, FittedAges } from '../../estimation/at-age/fit.js';
import { ADVICE_ERROR } from '../../estimation/at-age/long-run.js';
import { figure } from '../../format.js';
import { InputError } from '../../input-error.js';
import { schedulesOf, type Biology } from '../../models/age-schedules.js';
import { Population, startOf } from '../../models/age-structured.js';
import { catchAt, LARGEST_F, mortalityFor, stockAfter, stockOf, survive, type Cohorts } from '../../models/cohorts.js';
import { recruitsFrom } from '../../models/recruitment.js';
import { evenNormal } from '../../numerics/quasi-random.js';
import { range } from '../../numerics/sequences.js';
import { BATCH_SIZE } from '../../simulation/futures.js';
import type { Noise, OperatingModel } from '../../simulation/operating-model.js';
import type { PlainRule } from '../../simulation/rules/catalogue.js';

export interface IcesRule {
  rule: 'fishing-mortality';
  F: number;
  trigger: number;
  limit: number;
}

export function icesRule({ points: { fMsy, trigger, limit } }: AgeFit): IcesRule {
  return { rule: 'fishing-mortality', F: fMsy.value, trigger: trigger.value, limit: limit.value };
}

/** The highest F that leaves 5% of years below the limit in the long run, under the rule if a trigger is given. */
export function precautionaryRule({ reference, points: { trigger } }: AgeFit): PlainRule {
  return { rule: 'fishing-mortality', F: reference.fP05.estimate, ...(trigger.given && { trigger: trigger.value }) };
}

/** The cohorts at the start of the year that needs a quota, which an interim catch puts a year on. */
export function cohortsOf({ biology, cohorts, summary }: FittedAges, interim?: number): Cohorts {
  if (interim === undefined) return cohorts;
  const schedules = schedulesOf(biology);
  const F = mortalityFor(schedules, cohorts.numbers, interim);
  if (F >= LARGEST_F)
    throw new InputError(
      `is more than the stock can give (${figure(catchAt(schedules, cohorts.numbers, F))})`,
      'advice.interim',
    );
  const numbers = [...cohorts.numbers];
  survive(schedules, numbers, F);
  numbers[0] = summary.recruitment.usual;
  return { numbers, F, past: [stockOf(schedules, cohorts.numbers, F), ...cohorts.past].slice(0, cohorts.past.length) };
}

export interface CatchOption {
  F: number;
  /** Spawning biomass in the quota's year, and a year later at the same F. */
  stockNow: number;
  stock: number;
}

/** What the short-term forecast starts from. */
export interface AgeForecast {
  biology: Biology;
  numbers: number[];
  recruits: number;
}

/** What a quota does, without noise. */
export function optionOf({ biology, numbers, recruits }: AgeForecast, quota: number): CatchOption {
  const schedules = schedulesOf(biology);
  const F = mortalityFor(schedules, numbers, quota);
  return {
    F,
    stockNow: stockOf(schedules, numbers, F),
    stock: stockAfter(schedules, numbers, F, recruits),
  };
}

/**
 * Each has a draw of the recruitment, and today's numbers out by one draw of the assessment's error, which then goes
 * on. The recruits that the forecast assumes have not been seen, so each draws its own from its curve.
 */
export function fromAges(fitted: FittedAges, given: Noise = {}, interim?: number): OperatingModel[] {
  const { summary, biology, recruits, cohorts: today, reference } = fitted;
  const { usual, firstAge } = summary.recruitment;
  const { observation = ADVICE_ERROR.sd, observationAutocorrelation = ADVICE_ERROR.autocorrelation } = given;
  const models = recruits.map(({ recruitment }) => ({
    type: 'age-structured' as const,
    ...biology,
    recruitment: { ...recruitment, usual },
  }));
  const parents = [...summary.history.stock, summary.status.stock.estimate].at(-1 - firstAge) ?? NaN;
  return range(BATCH_SIZE).map((k) => {
    const [model, { processState, ...draw }] = [models[k % models.length], recruits[k % models.length]];
    const noise = {
      process: draw.process,
      autocorrelation: draw.autocorrelation,
      observation,
      observationAutocorrelation,
      ...given,
    };
    const { process: sigma, autocorrelation: rho } = noise;
    let z = processState;
    const luck = (axis: number): number => {
      z = rho * z + Math.sqrt(1 - rho * rho) * evenNormal(k, axis);
      return Math.exp(sigma * (z - sigma / 2));
    };
    const observationState = evenNormal(k, 0);
    const scale = Math.exp(-observation * observationState);
    const cohorts = { numbers: today.numbers.map((number) => scale * number), past: [...today.past], F: today.F };
    cohorts.numbers[0] = luck(1) * recruitsFrom(model.recruitment, scale * parents);
    if (interim !== undefined) new Population(model).step(cohorts, interim, luck(2));
    return {
      model,
      reference,
      start: startOf(cohorts),
      limit: summary.points.limit.value,
      noise,
      processState: z,
      observationState,
    };
  });
}
