/** Settles what each column is: by the user's word first, then by its header, then by its file's name. */
import { InputError } from '../input-error.js';
import { listOf } from '../numerics/sequences.js';
import { ERROR, readHeader, TOTAL, wordsOf } from './headers.js';
import type { TableNote } from './notes.js';
import { isMissing, looksNumeric, textOf } from './numbers.js';
import { columnNames, columnsWith, isSeason, placeOf, quoted, type Column, type Sheet } from './sheet.js';
import type { ReadOptions, Role } from './table.js';

export const CHOSEN_ROLES = ['year', 'catch', 'index', 'effort', 'spawners', 'recruits', 'se', 'ignore'] as const;

export type ChosenRole = (typeof CHOSEN_ROLES)[number];

const folded = (text: string | number): string => textOf(text).toLowerCase();

export function namesGiven(options: ReadOptions): string[] {
  return CHOSEN_ROLES.flatMap((role) => listOf(options[role] ?? [])).map((name) => folded(name).replace(/^.*::/, ''));
}

/** Sets the roles of the sheets' columns, and returns warnings about choices that the user may want to overrule. */
export function settleRoles(sheets: Sheet[], options: ReadOptions): TableNote[] {
  for (const sheet of sheets) readFromContents(sheet);
  const chosen = applyChoices(sheets, options);
  const warnings: TableNote[] = [];
  for (const sheet of sheets) {
    chooseTime(sheet);
    nameTheUnnamed(
      sheet,
      sheets.filter((other) => other !== sheet),
      options,
      chosen,
    );
    warnings.push(...unusedWarning(sheet));
  }
  for (const role of ['catch', 'spawners', 'recruits', 'effort'] as const) {
    if (options[role] === undefined) warnings.push(...keepOne(sheets, role));
    refuseMixedUnits(sheets, role);
  }
  return warnings;
}

export function holdsNumbers({ entries }: Sheet, { at }: Column): boolean {
  const cells = entries
    .slice(0, 500)
    .map((entry) => entry.cells[at])
    .filter((cell) => !isMissing(cell));
  return cells.filter(looksNumeric).length > cells.length / 2;
}

/** Some names mean one thing over numbers and another over words. */
function readFromContents(sheet: Sheet): void {
  const hasRecruits = columnsWith(sheet, 'recruits').length > 0;
  const lacksSpawners = hasRecruits && columnsWith(sheet, 'spawners', 'catch').length === 0;
  for (const column of sheet.columns) {
    const numeric = holdsNumbers(sheet, column);
    const values = new Set(sheet.entries.map(({ cells }) => textOf(cells[column.at])));
    const measured = numeric && values.size > sheet.entries.length / 2;
    if (lacksSpawners && measured && /^(stock|ssb|s|запас)$/.test(column.words)) column.role = 'spawners';
    else if (column.role === 'stock' && measured) column.role = 'index';
    else if (column.role === 'region' && measured) column.role = 'ignore';
    else if (!numeric && /^(survey|index|съемка)$/.test(column.words) && values.size < sheet.entries.length / 2) {
      column.role = 'gear';
    }
  }
}

function applyChoices(sheets: Sheet[], options: ReadOptions): Set<Column> {
  const chosen = new Set<Column>();
  const choices = CHOSEN_ROLES.flatMap((role) =>
    options[role] === undefined
      ? []
      : [{ role, columns: listOf(options[role]).flatMap((name) => find(sheets, name, role)) }],
  );
  for (const { role, columns } of choices) {
    // Each file has a year of its own, so naming one does not unseat the others.
    const affected =
      role === 'year' ? sheets.filter((sheet) => columns.some((c) => sheet.columns.includes(c))) : sheets;
    for (const column of affected.flatMap((sheet) => columnsWith(sheet, role))) column.role = 'ignore';
  }
  for (const { role, columns } of choices) {
    for (const column of columns) {
      column.role = role;
      chosen.add(column);
    }
  }
  return chosen;
}

/** A name is a header, `file::header`, several headers with commas between, or for errors a whole file. */
function find(sheets: Sheet[], name: string | number, role: ChosenRole): Column[] {
  const wanted = folded(name);
  const found = sheets.flatMap((sheet) => {
    const files = [sheet.name, sheet.name.replace(/^.*[\\/]/, ''), sheet.table.sheet ?? sheet.name].map(folded);
    if (role === 'se' && files.includes(wanted)) return valueColumns(sheet);
    const inFile = (text: string): boolean => files.some((file) => wanted === `${file}::${folded(text)}`);
    const byHeader =
      role !== 'se' && role !== 'ignore' && role !== 'year' && roleOfFile(sheet) === 'se' ? [] : sheet.columns;
    return [
      ...sheet.columns.filter(({ text }) => inFile(text)),
      ...byHeader.filter(({ text, words }) => text && (folded(text) === wanted || words === wordsOf(wanted))),
    ];
  });
  const exact = found.filter(({ text }) => folded(text) === wanted);
  if (found.length > 0) return exact.length > 0 ? exact : found;
  if (wanted.includes(',')) return wanted.split(',').flatMap((part) => find(sheets, part, role));
  const all = columnNames(sheets.flatMap(({ columns }) => columns));
  throw new InputError(`names ${quoted(name)}, but the columns are ${all}`, ['read', role]);
}

function chooseTime(sheet: Sheet): void {
  const times = columnsWith(sheet, 'year');
  const time = times.find((column) => !column.withinSeason) ?? times[0] ?? sheet.columns.find(isSeason);
  // In a depletion survey the year is the same all through, and the period is what counts.
  const isFixed = ({ at }: Column): boolean => new Set(sheet.entries.map(({ cells }) => cells[at])).size === 1;
  const kept = time && isFixed(time) ? (times.find((column) => !isFixed(column)) ?? time) : time;
  const twin = times.find((column) => column !== kept && column.words === kept?.words);
  const apart = kept && twin && sheet.entries.find(({ cells }) => textOf(cells[twin.at]) !== textOf(cells[kept.at]));
  if (apart) {
    throw new InputError(
      `${placeOf(sheet, apart)}: the two ${quoted(twin.text)} columns differ, as if two tables stood side by side. Give each a sheet or a file of its own.`,
    );
  }
  for (const column of times) column.role = 'ignore';
  if (kept) kept.role = 'year';
}

function valueColumns(sheet: Sheet): Column[] {
  return sheet.columns.filter(
    (column) => column.text && (!column.role || column.role === 'index') && holdsNumbers(sheet, column),
  );
}

function roleOfFile({ table }: Sheet): Role | undefined {
  const words = wordsOf(table.sheet ?? table.name.replace(/^.*[\\/]|\.\w+$/g, ''));
  return ERROR.test(words) ? 'se' : readHeader(words).role;
}

/** Gives a role to columns named after fleets or surveys, in a file that holds only one kind of thing. */
function nameTheUnnamed(sheet: Sheet, others: Sheet[], options: ReadOptions, chosen: Set<Column>): void {
  if (others.length === 0 || columnsWith(sheet, 'catch', 'spawners', 'recruits').length > 0) return;
  const hint = roleOfFile(sheet);
  const named = columnsWith(sheet, 'index').length > 0;
  const role = hint === 'se' || (!named && (hint === 'catch' || hint === 'effort')) ? hint : 'index';
  // Where an index is named as one, columns of unknown meaning are not taken for more of them.
  const namedElsewhere =
    hint !== 'index' &&
    others.some(
      (other) => other.columns.some(({ text }) => readHeader(text).role === 'index') || roleOfFile(other) === 'index',
    );
  if (options[role] !== undefined || (role === 'index' && (named || namedElsewhere))) return;
  for (const column of valueColumns(sheet)) if (!chosen.has(column)) column.role = role;
}

/** Numbers under a name that is not known may be part of the catch, or another index. */
function unusedWarning(sheet: Sheet): TableNote[] {
  const varies = ({ at }: Column): boolean => new Set(sheet.entries.map(({ cells }) => textOf(cells[at]))).size > 2;
  const isSummary = columnsWith(sheet, 'limit', 'trigger').length > 0;
  const unused = valueColumns(sheet).filter(
    (column) => !column.role && varies(column) && !(isSummary && /^f ?(bar)?$/.test(column.words)),
  );
  if (unused.length === 0) return [];
  return [{ says: 'unusedColumns', sheet: sheet.name, columns: columnNames(unused) }];
}

function refuseMixedUnits(sheets: Sheet[], role: 'catch' | 'spawners' | 'recruits' | 'effort'): void {
  const measured = sheets.flatMap((sheet) => columnsWith(sheet, role)).filter(({ unit }) => unit);
  if (new Set(measured.map(({ unit = '' }) => wordsOf(unit).replace(/^(tonnes?|tons?|mt)$/, 't'))).size < 2) return;
  throw new InputError(`${columnNames(measured)} are in different units, and cannot be added up. Convert them to one.`);
}

/** Several columns for one thing are settled only where one is plainly the whole. */
function keepOne(sheets: Sheet[], role: 'catch' | 'spawners' | 'recruits' | 'effort'): TableNote[] {
  const all = sheets.flatMap((sheet) => columnsWith(sheet, role));
  const whole = all.filter(({ age }) => age === undefined);
  const candidates = whole.length > 0 ? whole : all;
  for (const column of all) if (!candidates.includes(column)) column.role = 'ignore';
  if (whole.length < 2) return [];

  const hasDiscards = sheets.some(({ columns }) => columns.some(({ words }) => words.includes('discards')));
  const totals = whole.filter(({ words }) => TOTAL.test(words) || (hasDiscards && /^catch(es)?$/.test(words)));
  if (totals.length !== 1) {
    const where = sheets.filter((sheet) => columnsWith(sheet, role).length > 0).map(({ name }) => name);
    const orSheet = where.length > 1 && sheets[0].table.sheet !== undefined ? ', or choose a sheet with --sheet' : '';
    throw new InputError(
      `is needed: in ${where.join(' and ')}, ${columnNames(whole)} could each be the ${role}. ` +
        `Name one, or several to add up${orSheet}`,
      ['read', role],
    );
  }
  const others = whole.filter((column) => column !== totals[0]);
  for (const column of others) column.role = 'ignore';
  return [{ says: 'totalChosen', role, total: quoted(totals[0].text), others: columnNames(others) }];
}
