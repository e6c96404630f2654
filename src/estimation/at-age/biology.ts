/** An assessment's table as the age-structured model's lists, and as a history. */
import { InputError } from '../../input-error.js';
import { schedulesOf, type Biology } from '../../models/age-schedules.js';
import { catchAt, stockOf } from '../../models/cohorts.js';
import { range } from '../../numerics/sequences.js';
import { mean, sum } from '../../numerics/statistics.js';
import type { AgeSeries } from '../series.js';

export type AgeRange = [youngest: number, oldest: number];

/** The biology and selection of a forecast are the means of this many years, and so is its F. */
export const RECENT_YEARS = 3;

/** The means of the years at these places. Selectivity is scaled so that F is the mean F of `ages`. */
export function biologyOf(
  series: AgeSeries,
  [youngest, oldest]: AgeRange,
  years: readonly number[],
): { biology: Biology; F: number } {
  const over = (table: number[][]): number[] => series.ages.map((_, a) => mean(years.map((t) => table[t][a])));
  const [firstAge] = series.ages;
  const mortality = over(series.fishingMortality);
  const F = mean(mortality.slice(youngest - firstAge, oldest - firstAge + 1));
  const biology = {
    firstAge,
    M: over(series.naturalMortality),
    weight: over(series.stockWeight),
    catchWeight: over(series.catchWeight),
    maturity: over(series.maturity),
    selectivity: mortality.map((value) => value / (F || 1)),
    beforeSpawning: { F: over(series.shareOfF), M: over(series.shareOfM) },
  };
  return { biology, F };
}

/** The places of the last years in which the ages of mean F were fished, since no other year shows a selection. */
export function lastFished(series: AgeSeries, ages: AgeRange, count: number): number[] {
  const fished = range(series.years.length).filter((t) => biologyOf(series, ages, [t]).F > 0);
  if (fished.length === 0) throw new InputError(`F is zero at ages ${ages.join(' to ')} in every year.`);
  return fished.slice(-count);
}

export interface AgeHistory {
  years: number[];
  /** Spawning biomass. */
  stock: number[];
  meanF: number[];
  recruits: number[];
  catch: number[];
}

export function historyOf(series: AgeSeries, ages: AgeRange): AgeHistory {
  const each = series.numbers.map((numbers, t) => {
    const { biology, F } = biologyOf(series, ages, [t]);
    const schedules = schedulesOf({ ...biology, selectivity: series.fishingMortality[t] });
    return { F, stock: stockOf(schedules, numbers, 1), caught: catchAt(schedules, numbers, 1) };
  });
  return {
    years: series.years,
    stock: each.map(({ stock }) => stock),
    meanF: each.map(({ F }) => F),
    recruits: series.numbers.map(([first]) => first),
    catch: each.map(({ caught }) => caught),
  };
}

/** The ages that hold the middle 80% of the catch of the last ten fished years by weight, short of the plus group. */
export function mostFishedAges({
  ages,
  numbers,
  fishingMortality,
  naturalMortality,
  catchWeight,
}: AgeSeries): AgeRange {
  const caught = ages.map((_, a) =>
    sum(
      range(numbers.length)
        .filter((t) => fishingMortality[t].some(Boolean))
        .slice(-10)
        .map((t) => {
          const Z = fishingMortality[t][a] + naturalMortality[t][a];
          return (numbers[t][a] * catchWeight[t][a] * fishingMortality[t][a] * -Math.expm1(-Z)) / Z;
        }),
    ),
  );
  const reaching = (share: number): number =>
    ages[
      Math.min(
        ages.length - 2,
        caught.findIndex((_, a) => sum(caught.slice(0, a + 1)) >= share * sum(caught)),
      )
    ];
  return [reaching(0.1), reaching(0.9)];
}

/** By age, over the years at these places. A weight of zero is one that was not measured. */
export function knownMeans(weights: number[][], years: readonly number[]): number[] {
  return weights[0].map((_, a) => mean(years.map((t) => weights[t][a]).filter(Boolean)) || 0);
}
