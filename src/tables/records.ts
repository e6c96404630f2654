/** One stock's lines of a sheet as numbers, with an account of every line that was left out. */
import { InputError } from '../input-error.js';
import { AGE_QUANTITIES } from './at-age/quantities.js';
import { TOTAL, wordsOf } from './headers.js';
import type { LeftOut, TableNote } from './notes.js';
import { isMissing, looksNumeric, markProvedBy, textOf, valueUnder, yearOf, type DecimalMark } from './numbers.js';
import { POINT_ROLES } from './reference-points.js';
import { columnsWith, placeOf, quoted, type Column, type Entry, type Sheet } from './sheet.js';
import type { Reading, Role } from './table.js';

const NUMERIC_ROLES: Role[] = [
  'catch',
  'index',
  'effort',
  'spawners',
  'recruits',
  'se',
  'weight',
  'value',
  ...AGE_QUANTITIES,
];
const SUMMARY = /(^| )(sum|mean|average|avg|median|min|max|среднее|сумма)( |$)/;

/** The decimal mark of each column of a sheet. It takes a pass over all lines, so the stocks of a sheet share it. */
const MARKS = new WeakMap<Entry[], Map<number, DecimalMark | undefined>>();

export class Records {
  readonly entries: Entry[] = [];
  readonly notes: TableNote[] = [];
  private readonly leftOut = new Map<LeftOut, number[]>();
  private readonly dropped = new Set<Entry>();

  constructor(
    readonly sheet: Sheet,
    entries: Entry[],
    private readonly decimal: DecimalMark | undefined,
  ) {
    const [time] = columnsWith(sheet, 'year');
    const numeric = columnsWith(sheet, ...NUMERIC_ROLES, ...(time ? [] : POINT_ROLES));
    if (sheet.titleLines.length > 0) this.leftOut.set('aboveHeader', sheet.titleLines);
    if (sheet.table.encoding) this.notes.push({ says: 'encoding', name: sheet.table.encoding });
    const hasNumbers = ({ cells }: Entry): boolean => numeric.some(({ at }) => looksNumeric(cells[at]));
    const lastWithNumbers = entries.findLast(hasNumbers);
    for (const entry of entries) {
      const label = textOf(entry.cells[time?.at ?? 0]);
      const words = wordsOf(label);
      if (
        textOf(entry.cells[0]).startsWith('#') ||
        (!hasNumbers(entry) && yearOf(label) === undefined && !/^\d\S*$/.test(label))
      ) {
        this.leaveOut(entry, 'text');
      } else if (
        TOTAL.test(words) ||
        SUMMARY.test(words) ||
        (/^\d{4} \d{4}$/.test(words) && yearOf(label) === undefined) ||
        (time && !label && entry === lastWithNumbers && this.isSum(entry))
      ) {
        this.leaveOut(entry, 'total');
      } else {
        this.checkWidth(entry);
        this.entries.push(entry);
      }
    }
  }

  /** Notes a line that is not used, or with `partly` a line of which one value is not. */
  leaveOut(entry: Entry, reason: LeftOut, partly = false): void {
    if (!partly) this.dropped.add(entry);
    const lines = this.leftOut.get(reason) ?? [];
    if (lines.at(-1) !== entry.line) lines.push(entry.line);
    this.leftOut.set(reason, lines);
  }

  refuse(entry: Entry, column: Column | undefined, cause: string): InputError {
    return new InputError(`${placeOf(this.sheet, entry, column)}: ${cause}`);
  }

  year(entry: Entry): number {
    const [column] = columnsWith(this.sheet, 'year');
    if (!column) throw new InputError(`is needed: no column of ${this.sheet.name} is named as the year`, 'read.year');
    const cell = entry.cells[column.at];
    const year = yearOf(cell);
    if (year !== undefined) return year;
    throw this.refuse(
      entry,
      column,
      isMissing(cell) ? 'the year is missing.' : `${quoted(cell)} is not a year. Write 1998 or 1998/99.`,
    );
  }

  /** A number that is not negative, or null for a gap. */
  value(entry: Entry, column: Column): number | null {
    const cell = entry.cells[column.at];
    if (isMissing(cell)) return null;
    const [point, comma] = [valueUnder('point', cell), valueUnder('comma', cell)];
    if (point === undefined && comma === undefined) {
      throw this.refuse(
        entry,
        column,
        `${quoted(cell)} is not a number. Correct it, or leave the cell empty if it is unknown.`,
      );
    }
    const mark = point === comma ? 'point' : this.markOf(column);
    if (!mark) {
      const place = placeOf(this.sheet, entry, column);
      throw new InputError(
        `is needed (point or comma): in ${place}, ${quoted(cell)} could be ${point} or ${comma}`,
        'read.decimal',
      );
    }
    const value = mark === 'point' ? point : comma;
    if (value === undefined) {
      throw this.refuse(
        entry,
        column,
        `${quoted(cell)} does not use the decimal ${mark} that the rest of the column does.`,
      );
    }
    if (value < 0) {
      throw this.refuse(
        entry,
        column,
        `${quoted(cell)} is negative. Correct it, or leave the cell empty if it is unknown.`,
      );
    }
    return value;
  }

  /** The sum of several columns; null if any of them has a gap. */
  total(entry: Entry, columns: readonly Column[]): number | null {
    const values = columns.map((column) => this.value(entry, column));
    return values.reduce((a, b) => (a === null || b === null ? null : a + b), 0);
  }

  /** Entries by year. A year that stands twice is refused. */
  byYear(entries = this.entries): Map<number, Entry> {
    const years = new Map<number, Entry>();
    for (const entry of entries) {
      const year = this.year(entry);
      const earlier = years.get(year);
      if (earlier) {
        const where = placeOf(this.sheet, earlier).slice(this.sheet.name.length + 2);
        throw this.refuse(
          entry,
          undefined,
          `the year ${year} stands twice, here and in ${where}. Keep one, or add them up.`,
        );
      }
      years.set(year, entry);
    }
    return years;
  }

  reading(): Reading['tables'][number] {
    return {
      name: this.sheet.name,
      columns: this.sheet.columns
        .filter(({ text }) => text)
        .map(({ text, role }) => ({ header: text, role: role ?? 'ignore' })),
      rowsUsed: this.entries.filter((entry) => !this.dropped.has(entry)).length,
      leftOut: [...this.leftOut].map(([says, lines]) => ({
        reason: { says },
        lines: [...new Set(lines)].sort((a, b) => a - b),
      })),
      notes: this.sheet.transposed ? [{ says: 'transposed' }, ...this.notes] : this.notes,
    };
  }

  /** Whether a line with no year holds the sum of the lines above it. */
  private isSum(entry: Entry): boolean {
    return columnsWith(this.sheet, 'catch', 'spawners').some(({ at }) => {
      const value = ({ cells }: Entry): number => valueUnder('point', cells[at]) ?? valueUnder('comma', cells[at]) ?? 0;
      const above = this.entries.reduce((sum, earlier) => sum + value(earlier), 0);
      return Math.abs(value(entry) - above) < 0.01 * above;
    });
  }

  /** A number with an unquoted comma in it shifts the rest of its line, which must not pass unseen. */
  private checkWidth(entry: Entry): void {
    const { columns, table } = this.sheet;
    // The first column of an export from R has row numbers and no header.
    if (!entry.cells.some((cell, at) => at > 0 && !columns[at]?.text && looksNumeric(cell))) return;
    if (table.delimiter === ',' && entry.cells.slice(columns.length).some(looksNumeric)) {
      const cause = `there are ${entry.cells.length} values for ${columns.length} columns.`;
      throw this.refuse(entry, undefined, `${cause} If a number holds a comma, put it in quotation marks.`);
    }
    this.leaveOut(entry, 'noHeader', true);
  }

  /** What most of a column's cells prove; failing that, what its neighbours agree on. */
  private markOf(column: Column): DecimalMark | undefined {
    const marks = MARKS.get(this.sheet.entries) ?? new Map<number, DecimalMark | undefined>();
    MARKS.set(this.sheet.entries, marks);
    if (!marks.has(column.at)) {
      const proofs = (columns: Column[]): DecimalMark[] =>
        this.sheet.entries.flatMap(({ cells }) => columns.flatMap(({ at }) => markProvedBy(cells[at]) ?? []));
      const own = proofs([column]);
      const all = new Set(own.length > 0 ? [] : proofs(columnsWith(this.sheet, ...NUMERIC_ROLES)));
      // With nothing to go by, a point is a decimal point, except among semicolons, where it often groups thousands.
      const hasCommas = this.sheet.entries.some(({ cells }) => textOf(cells[column.at]).includes(','));
      const usual = hasCommas || this.sheet.table.delimiter === ';' ? undefined : 'point';
      const commonest = 2 * own.filter((mark) => mark === 'comma').length > own.length ? 'comma' : 'point';
      marks.set(column.at, this.decimal ?? (own.length > 0 ? commonest : all.size === 1 ? [...all][0] : usual));
    }
    return marks.get(column.at);
  }
}
