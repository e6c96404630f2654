/** What the next value of the index would mean for the quota after the advised one. */
import type { Draw } from '../../estimation/curve-fit.js';
import { lastIndexYear } from '../../estimation/production/data.js';
import { allYearLater } from '../../estimation/production/forecast.js';
import { evenNormal } from '../../numerics/quasi-random.js';
import { significant } from '../../numerics/sequences.js';
import { mean, quantiles, type Interval } from '../../numerics/statistics.js';
import { grown, limitedQuota, reassess, surveyRows, type StandingAdvice } from '../../simulation/reassessment.js';

/** The first and the last bound the values that the fit can explain. */
const SHARES = [0.025, 0.25, 0.5, 0.75, 0.975];

export interface NextSurvey {
  /** The indices that are still going. With several, a value is their geometric mean. */
  indices: string[];
  year: number;
  /** The year of the quota that it would set. */
  quotaYear: number;
  /** `below` is the chance of a lower value. A quota is null where that value could not be fitted. */
  outcomes: { index: number; below: number; stockToMsy: number | null; quota: number | null }[];
  /** Outside this range the assessment should be reopened. */
  expected: Interval;
}

/** `draws` are as the table leaves them, before any interim catch, and `firstYear` is the table's. */
export function nextSurveyOf(
  today: StandingAdvice,
  draws: readonly Draw[],
  { quota, interim, firstYear }: { quota: number; interim?: number; firstYear: number },
): NextSurvey {
  const { data } = today;
  const tableYears = data.catches.length - Number(interim !== undefined);
  const year = Math.max(tableYears, lastIndexYear(data) + 1);
  const then = year > tableYears ? allYearLater(draws, interim ?? quota) : draws;
  const values = then.map(
    ({ stock, catchability = NaN, noise: { observation = 0 } }, k) =>
      stock * catchability * Math.exp(observation * evenNormal(k, 6)),
  );
  const recent = data.indices.flatMap((index, j) => (index.recent ? [{ ...index, j }] : []));
  const outcomes = quantiles(values, SHARES).map((value, i) => {
    const index = significant(value, 3);
    const logStock = Math.log(index) - mean(recent.map(({ meanLog, j }) => meanLog + today.levels[j]));
    const next = reassess(today, grown(data, [quota], surveyRows(today, year, logStock)));
    return {
      index,
      below: SHARES[i],
      stockToMsy: next?.stockToMsy ?? null,
      quota: next ? limitedQuota(today, next, quota) : null,
    };
  });
  return {
    indices: recent.map(({ name }) => name),
    year: firstYear + year + Math.floor(data.observations[data.observations.length - 1].offset),
    quotaYear: firstYear + data.catches.length + 1,
    outcomes,
    expected: { lower: outcomes[0].index, upper: outcomes[outcomes.length - 1].index },
  };
}
