import { InputError } from '../../input-error.js';
import type { Table } from '../table.js';
import { unpack, type Parts } from './archive.js';
import { Grid } from './grid.js';
import { readOds } from './ods.js';
import { mainPart, readXlsx } from './xlsx.js';

/** The sheets of an .xlsx or .ods file. */
export function readSheets(bytes: Uint8Array, name: string): Table[] {
  const grid = new Grid(name);
  try {
    const parts = unpack(bytes, name);
    const other = otherKind(parts);
    if (other) throw new InputError(`${name} is ${other}. Save the table as .xlsx or CSV.`);
    if (parts('content.xml')) readOds(parts('content.xml'), grid);
    else readXlsx(parts, grid);
    if (grid.tables.length > 0) return grid.tables;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw new InputError(`${name} is damaged, or is a zip file with no workbook in it. Save the table as .xlsx or CSV.`);
}

function otherKind(parts: Parts): string | undefined {
  const [main, type = 'spreadsheet'] = [mainPart(parts), parts('mimetype')];
  if (main.endsWith('.bin')) return 'a binary .xlsb workbook';
  if (parts('Index/Document.iwa')) return "a document of Apple's Numbers";
  if (/^(word|ppt)\//.test(main) || !type.includes('spreadsheet')) return 'a document, not a workbook';
  return parts('META-INF/manifest.xml')?.includes('encryption-data') ? 'locked with a password' : undefined;
}
