/** Spawners with their recruits, their recruits by age, or the harvest that they escaped. */
import type { BroodSeries } from '../estimation/series.js';
import { InputError } from '../input-error.js';
import { highest } from '../numerics/sequences.js';
import { sum } from '../numerics/statistics.js';
import type { TableNote } from './notes.js';
import type { Records } from './records.js';
import { columnNames, columnsWith, type Entry } from './sheet.js';
import type { Role } from './table.js';

const MOST_BROODS = 1000;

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
  const recruits = young && read(young, 'recruits');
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
    generation: young && commonestAge(young),
  };
}

function unitOf({ records }: Source, role: Role): string | undefined {
  return columnsWith(records.sheet, role)[0].unit?.toLowerCase();
}

function commonestAge({ records }: Source): number | undefined {
  const columns = columnsWith(records.sheet, 'recruits');
  if (columns.length < 2) return undefined;
  return highest(columns, (column) => sum(records.entries.map((entry) => records.value(entry, column) ?? 0)))?.age;
}
