/** One stock's fish at length by year, with all categories of the catch added up. */
import type { Lengths } from '../../estimation/series.js';
import { figure, listed } from '../../format.js';
import { InputError } from '../../input-error.js';
import { significant } from '../../numerics/sequences.js';
import { sum } from '../../numerics/statistics.js';
import { yearIn } from '../at-age/layouts.js';
import { readHeader } from '../headers.js';
import type { TableNote } from '../notes.js';
import { looksNumeric, textOf } from '../numbers.js';
import { Records } from '../records.js';
import { columnNames, columnsWith, holdsNumbers, type Column } from '../sheet.js';
import { anyWord, wordsOf } from '../words.js';
import { classOf } from './layouts.js';

type Tally = Map<number, Map<number, number>>;

const IN_MILLIMETRES = { mm: 1, cm: 10 };
/** The mean lengths of two years differ by less than this factor, unless their units do. */
const MOST_APART = 4;

function unitOf({ sheet }: Records): Lengths['unit'] {
  const heads = columnsWith(sheet, 'length', 'count').map(({ text }) => wordsOf(text).replace(/\d/g, ' '));
  const names = (unit: string): boolean => heads.some((head) => anyWord(unit).test(head));
  return names('mm|мм') ? 'mm' : names('cm|см') ? 'cm' : undefined;
}

function gather(records: Records, factor: number, tally: Tally): void {
  const [[time], [length], counts] = (['year', 'length', 'count'] as const).map((role) =>
    columnsWith(records.sheet, role),
  );
  for (const entry of records.entries) {
    const lengthOf = (column?: Column): number | null => {
      if (!length) return classOf(column?.text ?? '') ?? null;
      const cell = entry.cells[length.at];
      return (looksNumeric(cell) ? undefined : classOf(textOf(cell))) ?? records.value(entry, length);
    };
    for (const column of counts.length > 0 ? counts : [undefined]) {
      const year = time ? records.year(entry) : (yearIn(column?.text ?? '') ?? NaN);
      const [size, count] = [lengthOf(column), column ? records.value(entry, column) : 1];
      if (size === null && column && count) throw records.refuse(entry, length, 'these fish have no length.');
      if (!size || !count || !records.takes(year)) continue;
      const [own, key] = [tally.get(year) ?? new Map<number, number>(), significant(size * factor, 10)];
      tally.set(year, own.set(key, (own.get(key) ?? 0) + count));
    }
  }
}

export function readLengths(all: Records[], warnings: TableNote[]): Lengths | undefined {
  if (all.length === 0) return undefined;
  const [unit] = all.flatMap((records) => unitOf(records) ?? []) as Lengths['unit'][];
  const tally: Tally = new Map();
  for (const records of all)
    gather(records, IN_MILLIMETRES[unitOf(records) ?? unit ?? 'cm'] / IN_MILLIMETRES[unit ?? 'cm'], tally);
  const samples = [...tally]
    .sort(([a], [b]) => a - b)
    .map(([year, own]) => {
      const lengths = [...own.keys()].sort((a, b) => a - b);
      return { year, lengths, numbers: lengths.map((length) => own.get(length) ?? 0) };
    });
  const where = listed(all.map(({ sheet }) => sheet.name));
  if (samples.length === 0) throw new InputError(`${where} has no measured fish of this stock.`);
  const areSingle = all.some(({ sheet }) => columnsWith(sheet, 'count').length === 0);
  // Single fish share a length now and then, unless they were measured finely.
  const lengths = samples.flatMap((sample) => sample.lengths);
  if (
    areSingle &&
    lengths.every(Number.isInteger) &&
    samples.every(({ numbers }) => numbers.every((count) => count === 1))
  )
    throw new InputError(
      `${where} has each length once a year, and no column of fish at that length. Head that column "number".`,
    );
  for (const { sheet } of all.filter((records) => columnsWith(records.sheet, 'length').length === 0)) {
    const odd = sheet.columns.filter(
      (column) => !column.role && !readHeader(column.text).role && holdsNumbers(sheet, column),
    );
    if (odd.length > 0) warnings.push({ says: 'noClass', sheet: sheet.name, columns: columnNames(odd) });
  }
  const means = samples
    .map(({ year, lengths, numbers }) => ({
      year,
      mean: sum(lengths.map((length, k) => length * numbers[k])) / sum(numbers),
    }))
    .sort((a, b) => a.mean - b.mean);
  const [short, long] = [means[0], means[means.length - 1]];
  if (long.mean > MOST_APART * short.mean)
    throw new InputError(
      `${where}: the fish average ${figure(short.mean)} in ${short.year} and ${figure(long.mean)} in ${long.year}. Give all years in mm, or all in cm.`,
    );
  return { unit, samples, areSingle };
}
