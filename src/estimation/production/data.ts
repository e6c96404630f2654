import { counted } from '../../format.js';
import { InputError } from '../../input-error.js';
import { mean } from '../../numerics/statistics.js';
import { remedy } from '../../remedy.js';
import type { CatchSeries } from '../series.js';

export const FEWEST_INDEX_YEARS = 7;

/** One index value: its log, less the mean log of its index. */
export interface Observation {
  /** The start of a year that it was taken nearest to, in years since the first catch. */
  year: number;
  /** How long after that start it was taken, in years. It is negative for an autumn survey. */
  offset: number;
  index: number;
  value: number;
  /** The square of its own standard error, or 0. */
  variance: number;
}

/** A series with its units taken out, so that a fit cannot depend on them. */
export interface ScaledData {
  /** As shares of the largest. */
  catches: number[];
  largestCatch: number;
  /** Each catch's error as a share of it. Those past its end have none. */
  catchErrors: number[];
  /** In order of year. */
  observations: Observation[];
  indices: { name: string; meanLog: number; recent: boolean; lastVariance: number }[];
}

/** An index seen within this many years of the latest survey is taken to go on. */
const RECENT_YEARS = 3;

export function scaleData(series: CatchSeries): ScaledData {
  const largestCatch = Math.max(...series.catch);
  const lastSeen = series.indices.map(({ values }) => values.findLastIndex((value) => value !== null));
  const indices = series.indices.map(({ name, values, errors }, j) => ({
    name,
    meanLog: mean(values.filter((value) => value !== null).map(Math.log)),
    lastVariance: (errors?.[lastSeen[j]] ?? 0) ** 2,
    recent: lastSeen[j] > Math.max(...lastSeen) - RECENT_YEARS,
  }));
  const observations = series.indices
    .flatMap(({ values, errors, times }, index) =>
      values.flatMap((value, t) => {
        if (value === null) return [];
        const share = times?.[t] ?? 0;
        const year = share > 0.5 && t < series.catch.length ? t + 1 : t;
        const variance = (errors?.[t] ?? 0) ** 2;
        return [{ year, offset: t - year + share, index, value: Math.log(value) - indices[index].meanLog, variance }];
      }),
    )
    .sort((a, b) => a.year - b.year);

  const years = indexYears({ observations });
  if (years < FEWEST_INDEX_YEARS) {
    throw new InputError(
      `Too few rows: the index has values in ${counted(years, 'year')}, and a fit needs at least ` +
        `${FEWEST_INDEX_YEARS} (15 or more are better).`,
      undefined,
      remedy('ICES’s rules for data-limited stocks need less. Add a table of lengths, or use', 'advice.method=rb'),
    );
  }
  if (!(largestCatch > 0))
    throw new InputError('Every catch is zero, so nothing shows how the stock responds to fishing.');
  return {
    catches: series.catch.map((value) => value / largestCatch),
    largestCatch,
    catchErrors: series.catchErrors?.map((error) => error ?? 0) ?? [],
    observations,
    indices,
  };
}

export function indexYears({ observations }: Pick<ScaledData, 'observations'>): number {
  return new Set(observations.map(yearTaken)).size;
}

export function lastIndexYear({ observations }: Pick<ScaledData, 'observations'>): number {
  return observations[observations.length - 1].year;
}

/** The year that it was taken in, counted from the first catch. */
export const yearTaken = ({ year, offset }: Observation): number => Math.floor(year + offset);

/** The stock at a time between the starts of two years, moving by a constant factor. Past the last start it goes on as it did. */
export function stockAt(stocks: readonly number[], time: number): number {
  if (Number.isInteger(time)) return stocks[time];
  const year = Math.min(Math.floor(time), stocks.length - 2);
  return stocks[year] * (stocks[year + 1] / stocks[year]) ** (time - year);
}

/** The data as they stood before their last `years` years, on the same scale. */
export function peel(data: ScaledData, years: number): ScaledData {
  const lastYear = Math.max(data.catches.length - 1, ...data.observations.map(yearTaken)) - years;
  return {
    ...data,
    catches: data.catches.slice(0, data.catches.length - years),
    observations: data.observations.filter((seen) => yearTaken(seen) <= lastYear),
  };
}
