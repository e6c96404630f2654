import { InputError } from '../input-error.js';
import { refuseLargeFile } from './limits.js';
import type { Table } from './table.js';

/**
 * The cells of a CSV, TSV or .xlsx file, a table a sheet, ready to be a study's `data`. The kind of file is told from
 * its bytes; `name` only labels it in messages.
 */
export async function readTables(
  bytes: Uint8Array,
  name: string,
  options: { encoding?: string } = {},
): Promise<Table[]> {
  refuseLargeFile(name, bytes.length);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x09) {
    const { readSheets } = await import('./workbook.js');
    return readSheets(bytes, name);
  }
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    throw new InputError(`${name} is an old .xls workbook, or has a password. Save it as a plain .xlsx or as CSV.`);
  }
  const [{ decode }, { splitText }] = await Promise.all([import('./decode.js'), import('./delimited.js')]);
  const { text, guessed } = decode(bytes, options.encoding);
  if (!text.trim()) throw new InputError(`${name} is empty.`);
  if (text.includes('\0') || text.startsWith('%PDF'))
    throw new InputError(`${name} is not a table. Save the data as CSV or .xlsx.`);
  return [{ name, ...(guessed && { encoding: guessed }), ...splitText(text, name) }];
}
