/** The short-term forecast: what a quota does to the assessed numbers, without noise. */
import type { FittedAges } from '../../estimation/at-age/fit.js';
import { stockAfter } from '../../models/cohorts.js';
import { figure } from '../../format.js';
import { InputError } from '../../input-error.js';
import { schedulesOf, type Biology } from '../../models/age-schedules.js';
import { catchAt, LARGEST_F, mortalityFor, stockOf, survive, type Cohorts } from '../../models/cohorts.js';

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

/** What the short-term forecast starts from. */
export interface AgeForecast {
  biology: Biology;
  numbers: number[];
  recruits: number;
}

export function optionOf({ biology, numbers, recruits }: AgeForecast, quota: number): { F: number; stock: number } {
  const schedules = schedulesOf(biology);
  const F = mortalityFor(schedules, numbers, quota);
  return { F, stock: stockAfter(schedules, numbers, F, recruits) };
}
