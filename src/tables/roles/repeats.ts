/** A year that stands twice means that some column tells two things apart, whatever its header. */
import type { TableNote } from '../notes.js';
import { textOf } from '../numbers.js';
import {
  columnsWith,
  holdsNumbers,
  isSeason,
  nameByPlace,
  quoted,
  sampleOf,
  type Column,
  type Sheet,
} from '../sheet.js';
import { namedShare } from '../times.js';
import { mentions, wordsOf } from '../words.js';

/** A column that tells lines apart has each of its values on at least this many. */
const FEWEST_LINES = 3;

const valuesOf = (sheet: Sheet, column: Column): Set<string> =>
  new Set(sampleOf(sheet, column).map((cell) => textOf(cell).toLowerCase()));

/** How many lines have the same values in these columns as an earlier one. */
function repeatsUnder(sheet: Sheet, time: Column, columns: Column[]): number {
  const lines = sheet.entries.filter(({ cells }) => /\d/.test(textOf(cells[time.at])));
  const last = columns.map(() => '');
  const keys = lines.map(({ cells }) =>
    [
      textOf(cells[time.at]),
      ...columns.map(({ at }, k) => (last[k] = textOf(cells[at]).toLowerCase() || last[k])),
    ].join('\n'),
  );
  return keys.length - new Set(keys).size;
}

export function explainRepeats(sheet: Sheet, main: Sheet): TableNote[] {
  const [time] = columnsWith(sheet, 'year');
  if (!time) return [];
  // Broods have no gears to add up, and a depletion survey is of one season.
  const isBroods = columnsWith(main, 'spawners').length > 0;
  const parting = columnsWith(sheet, 'gear').filter(
    (column) => !column.chosen && (isBroods || (time.withinSeason && isSeason(column))),
  );
  const known = columnsWith(sheet, 'stock', 'region', 'gear', 'period').filter((column) => !parting.includes(column));
  const repeats = repeatsUnder(sheet, time, known);
  if (repeats === 0) return [];

  const unknown = sheet.columns.filter(
    (column) =>
      !column.chosen &&
      (!column.role || column.role === 'ignore') &&
      !mentions(column.words, 'age') &&
      !/length|size|sex/.test(column.words),
  );
  const candidates = [...parting, ...unknown]
    .filter((column) => valuesOf(sheet, column).size * FEWEST_LINES <= sheet.entries.length)
    .sort((a, b) => Number(holdsNumbers(sheet, a)) - Number(holdsNumbers(sheet, b)));
  const found = candidates.find(
    (column) => repeatsUnder(sheet, time, [...known, column]) < repeats / 4 && repeats >= FEWEST_LINES,
  );
  if (!found) return [];
  found.role = isBroods || time.withinSeason ? 'stock' : roleOfValues(sheet, found, main);
  found.text ||= nameByPlace(found.at);
  return found.role === 'stock' ? [{ says: 'stockColumn', sheet: sheet.name, column: quoted(found.text) }] : [];
}

function roleOfValues(sheet: Sheet, column: Column, main: Sheet): Column['role'] {
  const values = [...valuesOf(sheet, column)];
  if (values.every((value) => namedShare(value) !== undefined)) return 'period';
  if (values.every((value) => mentions(wordsOf(value), 'gearNames', 'seasons', 'survey', 'total'))) return 'gear';
  if (sheet === main) return 'stock';
  const stocks = columnsWith(main, 'stock', 'region').flatMap((other) => [...valuesOf(main, other)]);
  return values.some((value) => stocks.includes(value)) ? 'stock' : 'gear';
}
