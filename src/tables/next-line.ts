/** Makes room in the tables for another year of one stock. */
import { range } from '../numerics/sequences.js';
import { yearOf } from './numbers.js';
import { columnsWith, type Sheet } from './sheet.js';
import { chooseStock, entriesByStock, listStocks } from './stocks.js';
import type { Table } from './table.js';

export interface NextLine {
  table: Table;
  /** The table with a line for that year, which holds the labels of the line before and no figures. */
  grown: Table;
  line: number;
}

/** For each sheet that has a line a year. A line that is already there for the year is the one to fill in. */
export function nextLines(sheets: Sheet[], stock: string | number | undefined, year: number): NextLine[] {
  const chosen = chooseStock(listStocks(sheets), stock, []);
  return sheets.flatMap((sheet): NextLine[] => {
    const { table } = sheet;
    const [time] = columnsWith(sheet, 'year');
    if (!time || sheet.transposed) return [];
    const dated = entriesByStock(sheet)(chosen)
      .map((entry) => ({ ...entry, year: yearOf(entry.cells[time.at]) ?? NaN }))
      .filter((entry) => entry.year <= year);
    const latest = dated.toSorted((a, b) => a.year - b.year).at(-1);
    if (!latest) return [];
    if (latest.year === year) return [{ table, grown: table, line: latest.line }];
    const labels = columnsWith(sheet, 'stock', 'region', 'gear').map(({ at }) => at);
    const cells = range(sheet.columns.length).map((at) =>
      at === time.at ? year : labels.includes(at) ? latest.cells[at] : null,
    );
    return [{ table, grown: { ...table, rows: table.rows.toSpliced(latest.line, 0, cells) }, line: latest.line + 1 }];
  });
}
