/** Creep: better gear and knowledge raise a fleet's catch rate year by year, whatever the stock does. */
import type { CatchSeries, IndexSeries } from '../series.js';

/** The indices that a stated creep applies to: the catch rates, or all of them where none is named as one. */
export function creeping({ indices }: CatchSeries): IndexSeries[] {
  return indices.some(({ isCatchRate }) => isCatchRate) ? indices.filter(({ isCatchRate }) => isCatchRate) : indices;
}

/** The series as the fleet of the year that needs a quota would have found it. */
export function withoutCreep(series: CatchSeries, creep = 0): CatchSeries {
  if (creep === 0) return series;
  const corrected = (index: IndexSeries): IndexSeries => ({
    ...index,
    values: index.values.map((value, t) => value && value * (1 + creep) ** (series.years.length - t)),
  });
  const some = creeping(series);
  return { ...series, indices: series.indices.map((index) => (some.includes(index) ? corrected(index) : index)) };
}
