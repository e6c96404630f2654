import { Unzip, UnzipInflate } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { InputError } from '../input-error.js';
import { MOST_CELLS, refuseLargeFile } from './limits.js';
import type { Cell, Table } from './table.js';

/** Small enough that one chunk cannot unpack to much more than the limit. */
const CHUNK = 16 * 1024;

export async function readSheets(bytes: Uint8Array, name: string): Promise<Table[]> {
  try {
    checkSize(bytes, name);
    const sheets = await readWorkbook(Buffer.from(bytes));
    return sheets.map(({ sheet, data }) => ({ name, sheet, rows: data.map((row) => row.map(cellOf)) }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV.`);
  }
}

function cellOf(value: unknown): Cell {
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  if (typeof value === 'boolean') return String(value);
  return typeof value === 'string' || typeof value === 'number' ? value : null;
}

/** Measures what really unpacks, since the sizes that an archive declares may be false. */
function checkSize(bytes: Uint8Array, name: string): void {
  let unpacked = 0;
  const sheets: Uint8Array[][] = [];
  const archive = new Unzip((file) => {
    const chunks: Uint8Array[] = [];
    if (file.name.includes('worksheets/')) sheets.push(chunks);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      chunks.push(chunk);
      refuseLargeFile(name, (unpacked += chunk.length), ' when unpacked');
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK)
    archive.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);

  let cells = 0;
  for (const chunks of sheets) {
    let [rows, columns] = [0, 0];
    for (const [, letters, digits] of Buffer.concat(chunks)
      .toString('latin1')
      .matchAll(/\sr="([A-Z]{0,3})(\d+)"/g)) {
      columns = Math.max(
        columns,
        letters.split('').reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0),
      );
      rows = Math.max(rows, Number(digits));
    }
    cells += rows * columns;
  }
  if (cells > MOST_CELLS) {
    throw new InputError(
      `${name} spreads over more than ${MOST_CELLS / 1e6} million cells. Copy the data to a new workbook.`,
    );
  }
}
