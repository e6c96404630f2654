import { memoized } from '../numerics/memoized.js';
import { markProvedBy, textOf, type DecimalMark } from './numbers.js';
import { columnsWith, holdsNumbers, type Column, type Entry, type Sheet } from './sheet.js';
import type { Role } from './table.js';

/** The decimal mark of each column of a sheet. It takes a pass over all lines, so the stocks of a sheet share it. */
const marksOf = memoized<Entry[], Map<number, DecimalMark | undefined>>(() => new Map());

const LINES_ENOUGH = 400;

/** What most of a column's cells prove; failing that, what the columns with these roles agree on, and then all others. */
export function markOf(sheet: Sheet, column: Column, roles: Role[]): DecimalMark | undefined {
  const marks = marksOf(sheet.entries);
  if (!marks.has(column.at)) marks.set(column.at, findMark(sheet, column, roles));
  return marks.get(column.at);
}

function findMark(sheet: Sheet, column: Column, roles: Role[]): DecimalMark | undefined {
  const proofs = (columns: Column[]): DecimalMark[] =>
    sheet.entries.flatMap(({ cells }) => columns.flatMap(({ at }) => markProvedBy(cells[at]) ?? []));
  // A long column has said all that it can well before its end.
  const early = sheet.entries.slice(0, LINES_ENOUGH).flatMap(({ cells }) => markProvedBy(cells[column.at]) ?? []);
  const own = early.length > LINES_ENOUGH / 10 && new Set(early).size === 1 ? early : proofs([column]);
  if (own.length > 0) return 2 * own.filter((mark) => mark === 'comma').length > own.length ? 'comma' : 'point';
  const near = new Set(proofs(columnsWith(sheet, ...roles)));
  // A code such as the area 27.4 has the same point in every language.
  const isMeasured = (other: Column): boolean =>
    (!other.role || other.role === 'ignore') &&
    holdsNumbers(sheet, other) &&
    new Set(sheet.entries.map(({ cells }) => cells[other.at])).size > sheet.entries.length / 2;
  const all = near.size > 0 ? near : new Set(proofs(sheet.columns.filter(isMeasured)));
  if (all.size === 1) return [...all][0];
  // With nothing to go by, a point is a decimal point, except among semicolons, where it often groups thousands.
  const hasCommas = sheet.entries.some(({ cells }) => textOf(cells[column.at]).includes(','));
  return hasCommas || sheet.table.delimiter === ';' ? undefined : 'point';
}
