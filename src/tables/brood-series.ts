/** Spawners with their recruits, their recruits by age, or the harvest that they escaped. */
import type { BroodSeries } from '../estimation/series.js';
import { InputError } from '../input-error.js';
import { highest } from '../numerics/sequences.js';
import { median, sum } from '../numerics/statistics.js';
import type { TableNote } from './notes.js';
import { isMissing, looksNumeric, roughValue } from './numbers.js';
import type { Records } from './records.js';
import { broodsFromRuns } from './runs.js';
import { columnNames, columnsWith, type Entry } from './sheet.js';
import type { Role } from './table.js';

const MOST_BROODS = 1000;
/** A brood counts as whole when the ages still at sea usually bring less than this share. */
const RARE_AGES = 0.02;

/** Outside this range the two are in different units, or the recruits are not adults. */
const PER_SPAWNER = [0.1, 100];

interface Source {
  records: Records;
  byYear: Map<number, Entry>;
}

export function broodSeries(all: Records[], warnings: TableNote[]): BroodSeries {
  const sourceOf = (role: Role): Source | undefined => {
    const records = all.find(({ sheet }) => columnsWith(sheet, role).length > 0);
    if (!records) return undefined;
    if (all.length > 1 || columnsWith(records.sheet, 'year').length > 0) return { records, byYear: records.byYear() };
    return { records, byYear: new Map(records.entries.map((entry, i) => [i + 1, entry])) };
  };
  const [parents, young, caught] = [sourceOf('spawners'), sourceOf('recruits'), sourceOf('catch')];
  if (!parents || (!young && !caught)) {
    const found = all.map(({ sheet }) => `${sheet.name} has ${columnNames(sheet.columns)}`).join('; ');
    const lacking = parents ? 'recruits' : 'spawners';
    throw new InputError(`is needed: no column is named as the ${lacking} (${found})`, ['read', lacking]);
  }
  const { records, byYear } = parents;
  if (columnsWith(records.sheet, 'year').length === 0) records.notes.push({ says: 'noYears' });
  if (byYear.size > MOST_BROODS)
    throw new InputError(`${records.sheet.name} has more than the ${MOST_BROODS} broods that a fit takes.`);

  const years = [...byYear.keys()].sort((a, b) => a - b);
  const read = (source: Source, role: Role): (number | null)[] =>
    years.map((year) => {
      const entry = source.byYear.get(year);
      return entry ? source.records.total(entry, columnsWith(source.records.sheet, role)) : null;
    });
  const spawners = read(parents, 'spawners');
  const fromRuns = young && broodsFromRuns(young.records, young.byYear);
  const returns = fromRuns
    ? [...fromRuns].flatMap(([year, brood]) => [...brood].map(([age, count]) => ({ year, age, count })))
    : young
      ? returnsByAge(young)
      : [];
  const atSea = young && !fromRuns ? broodsAtSea(young) : new Set<number>();
  const ageCount = new Set(returns.map(({ age }) => age)).size;
  const recruits = fromRuns
    ? years.map((year) =>
        fromRuns.get(year)?.size === ageCount ? sum([...(fromRuns.get(year)?.values() ?? [])]) : null,
      )
    : young && read(young, 'recruits').map((value, i) => (atSea.has(years[i]) ? null : value));
  years.forEach((year, i) => {
    const entry = byYear.get(year);
    if (!entry) return;
    if (spawners[i] === null) records.leaveOut(entry, 'noSpawners');
    else if (recruits?.[i] === null) records.leaveOut(entry, 'incompleteBrood');
    else if (spawners[i] === 0 || recruits?.[i] === 0) records.leaveOut(entry, 'zeroBrood');
  });
  if (recruits?.some((value, i) => value === 0 && spawners[i])) {
    warnings.push({ says: 'failedBroods' });
  }
  if (!young) records.notes.push({ says: 'recruitsFromHarvest' });
  const ages = ageShares(
    returns,
    years.filter((_, i) => recruits?.[i]),
  );
  const perSpawner = years.flatMap((_, i) => (recruits?.[i] && spawners[i] ? recruits[i] / spawners[i] : []));
  if (perSpawner.length > 0 && (median(perSpawner) < PER_SPAWNER[0] || median(perSpawner) > PER_SPAWNER[1]))
    warnings.push({
      says: 'oddReturns',
      spawners: median(spawners.flatMap((count) => count || [])),
      recruits: median(recruits?.flatMap((count) => count || []) ?? []),
    });
  const units = [parents, young ?? caught].map(
    (source, i) => source && unitOf(source, i === 0 ? 'spawners' : young ? 'recruits' : 'catch'),
  );
  if (units[0] && units[1] && units[0] !== units[1]) {
    warnings.push({ says: 'broodUnits', spawners: units[0], returns: units[1] });
  }
  return {
    kind: 'spawner-recruit',
    years,
    spawners,
    recruits,
    harvest: caught && read(caught, 'catch'),
    generation: ages && highest(ages, ({ share }) => share)?.age,
    ages,
    lastRun:
      returns.reduce((last, { year, age, count }) => (count > 0 ? Math.max(last, year + age) : last), 0) || undefined,
  };
}

function unitOf({ records }: Source, role: Role): string | undefined {
  return columnsWith(records.sheet, role)[0].unit?.toLowerCase();
}

/** The fish of each age that each brood has returned. The ages are read even where a total is what is used. */
function returnsByAge({ records, byYear }: Source): { year: number; age: number; count: number }[] {
  const columns = records.sheet.columns.filter(({ role, chosen }) => role === 'recruits' || !chosen);
  return columns.flatMap((column) =>
    [...byYear].flatMap(([year, entry]) => {
      if (column.age === undefined) return [];
      const count = column.role === 'recruits' ? records.value(entry, column) : roughValue(entry.cells[column.at]);
      return { year, age: column.age, count: count ?? 0 };
    }),
  );
}

/** The broods whose zeros stand for fish that have not yet come back. */
function broodsAtSea(source: Source): Set<number> {
  const { records, byYear } = source;
  const totals = [...byYear].map(([year, entry]) => ({
    year,
    total: records.total(entry, columnsWith(records.sheet, 'recruits')),
  }));
  const columns = columnsWith(records.sheet, 'recruits');
  const isPartial = (entry: Entry): boolean =>
    new Set(columns.map((column) => records.value(entry, column) === null)).size > 1;
  // A running total is no whole brood while its oldest ages are still blank.
  const aged = records.sheet.columns.filter(({ age }) => age !== undefined);
  const isOpen = ({ cells }: Entry): boolean =>
    aged.some(({ at }) => looksNumeric(cells[at])) &&
    isMissing(cells[(highest(aged, ({ age = 0 }) => age) ?? aged[0]).at]);
  const newest = [...byYear].sort(([a], [b]) => b - a).filter(([, entry]) => records.total(entry, columns) !== null);
  const open = newest.slice(
    0,
    Math.max(
      0,
      newest.findIndex(([, entry]) => !isOpen(entry)),
    ),
  );
  if (open.length > 0 && open.length < aged.length) return new Set(open.map(([year]) => year));
  // A table that leaves gaps for such fish means its zeros.
  if (records.entries.some(isPartial)) return new Set();
  const lastBrood = Math.max(...totals.flatMap(({ year, total }) => (total ? year : [])));
  const returns = returnsByAge(source).filter(({ count }) => count > 0);
  const lastRun = returns.reduce((last, { year, age }) => Math.max(last, year + age), 0);
  const all = sum(returns.map(({ count }) => count));
  const toCome = (year: number): number =>
    sum(returns.flatMap(({ age, count }) => (year + age > lastRun ? count : [])));
  return new Set([...byYear.keys()].filter((year) => year > lastBrood || toCome(year) > RARE_AGES * all));
}

function ageShares(every: ReturnType<typeof returnsByAge>, wholeBroods: number[]): BroodSeries['ages'] {
  const returns = every.filter(({ year }) => wholeBroods.includes(year));
  const [ages, all] = [[...new Set(returns.map(({ age }) => age))], sum(returns.map(({ count }) => count))];
  if (ages.length < 2 || all === 0) return undefined;
  return ages.map((age) => ({ age, share: sum(returns.map((some) => (some.age === age ? some.count : 0))) / all }));
}
