import { figure } from '../format.js';
import { InputError } from '../input-error.js';
import { mean, median, sum } from '../numerics/statistics.js';
import { roughValue } from './numbers.js';
import { Records } from './records.js';
import { columnsWith, type Entry } from './sheet.js';

/** A table of runs by calendar year with their make-up by age, from which the broods have to be put together. */

const RUN = /^(total )?(run|run size|returns?)$/;

/** The fish of each age that each brood returned. Undefined where the ages are those of broods already. */
export function broodsFromRuns(
  records: Records,
  byYear: Map<number, Entry>,
): Map<number, Map<number, number>> | undefined {
  const { sheet } = records;
  const aged = sheet.columns.filter(({ age }) => age !== undefined);
  if (aged.length < 2 || columnsWith(sheet, 'year').some(({ words }) => /^(by|brood)/.test(words))) return undefined;
  const whole = sheet.columns.find(({ words, age }) => age === undefined && RUN.test(words));
  const [left, caught] = [columnsWith(sheet, 'spawners'), columnsWith(sheet, 'catch')];
  const lines = [...byYear]
    .map(([year, entry]) => ({ year, entry, parts: aged.map(({ at }) => roughValue(entry.cells[at]) ?? 0) }))
    .filter(({ parts }) => sum(parts) > 0);
  const rough = ({ cells }: Entry): number => sum([...left, ...caught].map(({ at }) => roughValue(cells[at]) ?? NaN));
  const mostly = (wanted: (entry: Entry) => number): boolean =>
    mean(lines.map(({ entry, parts }) => Number(Math.abs(sum(parts) / wanted(entry) - 1) < 0.03))) > 0.8;
  const areShares = mostly(() => 1) || mostly(() => 100);
  const typical = median(lines.map(({ parts }) => sum(parts)));
  if (!areShares && typical < 1 && median(lines.map(({ entry }) => rough(entry))) > 100)
    throw new InputError(
      `${sheet.name}: the ages look like shares, but add up to ${figure(typical)} and not to 1. Give every age.`,
    );
  if (!areShares && !(caught.length > 0 && mostly(rough))) return undefined;
  if (areShares && !whole && caught.length === 0)
    throw new InputError(
      `${sheet.name} has each year’s shares by age, but neither its run nor its harvest. Add a column for one of them.`,
    );
  const broods = new Map<number, Map<number, number>>();
  for (const { year, entry } of lines) {
    const parts = aged.map((column) => records.value(entry, column) ?? 0);
    const run = areShares ? records.total(entry, whole ? [whole] : [...left, ...caught]) : sum(parts);
    if (run === null) continue;
    aged.forEach(({ age = NaN }, k) => {
      const brood = broods.get(year - age) ?? new Map<number, number>();
      broods.set(year - age, brood.set(age, (brood.get(age) ?? 0) + (run * parts[k]) / sum(parts)));
    });
  }
  records.notes.push({ says: 'broodsFromRuns' });
  return broods;
}
