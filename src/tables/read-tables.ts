import { InputError } from '../input-error.js';
import { refuseLargeFile, refuseManyRows } from './limits.js';
import type { Table } from './table.js';

/**
 * The cells of a CSV, TSV, .xlsx or .ods file, a table a sheet, ready to be a study's `data`. The kind of file is told from
 * its bytes; `name` only labels it in messages.
 * @example
 * const [table] = await readTables(new TextEncoder().encode('year;catch\n2020;1,5'), 'catches.csv');
 * table.rows[1][0]; // '2020'
 */
export async function readTables(
  bytes: Uint8Array,
  name: string,
  options: { encoding?: string } = {},
): Promise<Table[]> {
  refuseLargeFile(name, bytes.length);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x09) {
    const { readSheets } = await import('./workbook/index.js');
    return readSheets(bytes, name);
  }
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw new InputError(
      `${name} is an old .xls workbook, or has a password. Open it in your spreadsheet, and use Save As to make a plain .xlsx or a CSV file.`,
    );
  }
  refuseManyRows(name, bytes);
  const [{ decode }, { splitText }] = await Promise.all([import('./decode.js'), import('./delimited.js')]);
  const { text, guessed } = decode(bytes, options.encoding);
  if (!text.trim()) throw new InputError(`${name} is empty.`);
  if (text.includes('\0') || text.startsWith('%PDF'))
    throw new InputError(`${name} is not a table. Save the data as CSV or .xlsx.`);
  if (/^\s*<(\?xml|!doctype|html|table|head|meta)/i.test(text))
    throw new InputError(
      `${name} is a web page or an XML file. Open it in your spreadsheet, and save it as .xlsx or CSV.`,
    );
  return [{ name, ...(guessed && { encoding: guessed }), ...splitText(text, name) }];
}
