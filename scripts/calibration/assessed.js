// Reads a folder of tables, and what the full assessments of the same stocks found.
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { readBytes } from '../../dist/cli/files.js';
import { scaleData } from '../../dist/estimation/production/data.js';
import { screened } from '../../dist/estimation/production/fit.js';
import { attempt, errorOf, InputError } from '../../dist/input-error.js';
import { openDataset } from '../../dist/tables/dataset.js';
import { readTables } from '../../dist/tables/read-tables.js';

export const QUANTITIES = ['stockToMsy', 'fractionToMsy', 'msy'];

export async function readAssessed(folder) {
  const [tables, status] = ['assessed-stocks.csv', 'assessed-status.csv'].map((name) => join(folder, name));
  const dataset = openDataset(await readTables(readBytes(tables), tables));
  const rows = parse(Buffer.from(readBytes(status)), { columns: true, bom: true, skip_empty_lines: true, trim: true });
  const missing = ['stock', 'group', ...QUANTITIES].find((column) => !(column in (rows[0] ?? {})));
  if (missing) throw new InputError(`${status} has no column "${missing}".`);

  const [stocks, skipped] = [[], []];
  for (const row of rows) {
    const bad = QUANTITIES.find((name) => row[name] !== '' && !(Number(row[name]) > 0));
    if (bad) throw new InputError(`${status}: ${bad} of ${row.stock} must be a positive number, or empty.`);
    const { value: data, refusal } = attempt(() => scaleData(screened(dataset.read(row.stock).series, {}).series));
    if (refusal) skipped.push(`${row.stock}: ${errorOf(refusal).message}`);
    // Groups such as "ices" and "ices-2016" are one region at two dates.
    else stocks.push({ region: row.group.replace(/-\d{4}$/, ''), data, assessed: assessedOf(row, data) });
  }
  if (stocks.length === 0) throw new InputError(`No stock of ${status} can be fitted from ${tables}.`);
  return { stocks, skipped };
}

function assessedOf(row, { catches }) {
  const known = QUANTITIES.filter((name) => row[name] && (name !== 'fractionToMsy' || catches.at(-1) > 0));
  return Object.fromEntries(known.map((name) => [name, Number(row[name])]));
}
