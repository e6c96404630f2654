/** Tables of cells to a typed series, with an account of how they were read. */
import type { Series } from '../estimation/series.js';
import { listed } from '../format.js';
import { attempt, InputError } from '../input-error.js';
import { ageSeries } from './at-age/age-series.js';
import { ageSheets } from './at-age/layouts.js';
import { AGE_QUANTITIES } from './at-age/quantities.js';
import { broodSeries } from './brood-series.js';
import { catchSeries } from './catch-series.js';
import { depletionSeries } from './depletion-series.js';
import type { TableNote } from './notes.js';
import { textOf } from './numbers.js';
import { Records } from './records.js';
import { namesGiven, settleRoles } from './roles.js';
import { columnsWith, openSheet, quoted, tableName, type Sheet } from './sheet.js';
import { chooseStock, entriesByStock, listStocks } from './stocks.js';
import type { Reading, ReadOptions, Role, Table } from './table.js';

export interface StockData {
  series: Series;
  reading: Reading;
  warnings: TableNote[];
}

export interface Dataset {
  /** What the columns suggest that the data are. */
  kind: Series['kind'];
  hasIndex: boolean;
  /** Empty where no column names stocks. */
  stocks: string[];
  read(stock?: string | number, kind?: Series['kind']): StockData;
}

const BUILDERS = {
  'catch-index': catchSeries,
  'spawner-recruit': broodSeries,
  depletion: depletionSeries,
  'at-age': ageSeries,
};

const ROLES_USED: Record<Exclude<Series['kind'], 'at-age'>, Role[]> = {
  'catch-index': ['catch', 'index', 'effort', 'se', 'gear', 'limit', 'trigger'],
  'spawner-recruit': ['spawners', 'recruits', 'catch'],
  depletion: ['catch', 'effort', 'index'],
};

export function openDataset(tables: readonly Table[], options: ReadOptions = {}): Dataset {
  const { sheets, skipped } = openSheets(tables, options);
  const warnings = [...skipped, ...(isAtAge(sheets) ? [] : settleRoles(sheets, options))];
  const stocks = listStocks(sheets);
  const selectors = sheets.map(entriesByStock);
  return {
    kind: kindOf(sheets),
    hasIndex: sheets.some((sheet) => columnsWith(sheet, 'index').length > 0),
    stocks: stocks.map(({ name }) => name),
    read(wanted, kind = kindOf(sheets)) {
      const stock = chooseStock(stocks, wanted, listed([...new Set(tables.map(({ name }) => name))]));
      const all = sheets.map(
        (sheet, i) => new Records(narrowed(sheet, kind, sheets), selectors[i](stock), options.decimal),
      );
      const found = [...warnings];
      const series = BUILDERS[kind](all, found);
      const measured = all.flatMap(({ sheet }) => columnsWith(sheet, 'catch', 'spawners'));
      const unit = measured.find((column) => column.unit)?.unit ?? null;
      return {
        series,
        warnings: found,
        reading: { stock: stock?.name ?? null, unit, tables: all.map((records) => records.reading()) },
      };
    },
  };
}

export interface SheetColumns {
  name: string;
  columns: { header: string; role: Role; samples: string[] }[];
}

/** Each sheet's columns with their roles as far as they can be told, for a user to correct. It never refuses. */
export function describeColumns(tables: readonly Table[], options: ReadOptions = {}): SheetColumns[] {
  const sheets = attempt(() => openSheets(tables, options).sheets).value ?? [];
  if (!isAtAge(sheets)) attempt(() => settleRoles(sheets, options));
  return sheets.map((sheet) => ({
    name: sheet.name,
    columns: narrowed(sheet, kindOf(sheets), sheets)
      .columns.filter(({ text }) => text)
      .map(({ text, role = 'ignore', at }) => ({
        header: text,
        role,
        samples: sheet.entries
          .slice(0, 200)
          .map(({ cells }) => textOf(cells[at]).slice(0, 24))
          .filter(Boolean)
          .slice(0, 4),
      })),
  }));
}

function openSheets(tables: readonly Table[], options: ReadOptions): { sheets: Sheet[]; skipped: TableNote[] } {
  const wanted = options.sheet === undefined ? undefined : textOf(options.sheet).toLowerCase();
  const isWanted = ({ sheet }: Table): boolean => textOf(sheet).toLowerCase() === wanted;
  if (wanted !== undefined && !tables.some(isWanted)) {
    const names = tables.flatMap(({ sheet }) => (sheet === undefined ? [] : quoted(sheet)));
    throw new InputError(
      names.length > 0 ? `must be one of ${listed(names, 'or')}` : 'applies to workbooks only',
      'read.sheet',
    );
  }
  const chosen = tables.filter((table) => wanted === undefined || table.sheet === undefined || isWanted(table));
  const atAge = ageSheets(chosen, options);
  if (atAge)
    return {
      sheets: atAge.sheets,
      skipped: atAge.unread.map((table) => ({ says: 'sheetSkipped', sheet: tableName(table) })),
    };
  const isAlone = (table: Table): boolean =>
    chosen.every((other) => other === table || other.name !== table.name || other.rows.length === 0);
  const opened = chosen.map((table) => ({ table, sheet: openSheet(table, namesGiven(options), isAlone(table)) }));
  // A workbook may have sheets of notes; a file with no data at all is a mistake.
  const blank = opened.filter(({ sheet }) => !sheet).map(({ table }) => table);
  const lost = blank.find((table) => !opened.some((other) => other.sheet && other.table.name === table.name));
  if (lost) {
    const first = lost.rows
      .find((cells) => cells.some(textOf))
      ?.map(textOf)
      .join(', ');
    throw new InputError(
      `${tableName(lost)}: no header was found${first ? ` (the table starts ${quoted(first)})` : ''}. A line must name the ` +
        'columns, such as "year, catch, cpue" or "year, spawners, recruits"; or name yours with --year, --catch and --index.',
    );
  }
  return {
    sheets: opened.flatMap(({ sheet }) => sheet ?? []),
    skipped: blank
      .filter(({ rows }) => rows.length > 0)
      .map((table) => ({ says: 'sheetSkipped', sheet: tableName(table) })),
  };
}

function isAtAge(sheets: Sheet[]): boolean {
  return sheets.some((sheet) => columnsWith(sheet, 'quantity', ...AGE_QUANTITIES).length > 0);
}

function kindOf(sheets: Sheet[]): Series['kind'] {
  if (isAtAge(sheets)) return 'at-age';
  const has = (role: Role): boolean => sheets.some((sheet) => columnsWith(sheet, role).length > 0);
  if (has('spawners') || (has('recruits') && !has('catch'))) return 'spawner-recruit';
  const times = sheets.flatMap((sheet) => columnsWith(sheet, 'year'));
  return has('effort') && times.every(({ withinSeason }) => withinSeason) ? 'depletion' : 'catch-index';
}

/** The sheet without the roles that this kind of series has no use for, so that the reading tells the truth. */
function narrowed(sheet: Sheet, kind: Series['kind'], sheets: Sheet[]): Sheet {
  if (kind === 'at-age') return sheet;
  const has = (role: Role): boolean => sheets.some((some) => columnsWith(some, role).length > 0);
  const spare = kind === 'depletion' ? has('effort') && 'index' : has('index') && 'effort';
  const used: Role[] = ['year', 'stock', 'region', ...ROLES_USED[kind].filter((role) => role !== spare)];
  return {
    ...sheet,
    columns: sheet.columns.map((column) =>
      column.role && !used.includes(column.role) ? { ...column, role: 'ignore' } : column,
    ),
  };
}
