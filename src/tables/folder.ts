import { InputError, refusalOf } from '../input-error.js';
import type { Table } from './table.js';

/** A folder, which holds logs, pictures and scripts beside its tables. */

export const MOST_FILES = 500;

/** Whether a file of a folder is worth opening, by its path within it. */
export function mayBeTable(path: string): boolean {
  return (
    /\.(csv|tsv|txt|dat|sso|xlsx|ods)$/i.test(path) && !/(^|[\\/])(\.|~\$|library[\\/]|node_modules[\\/])/.test(path)
  );
}

/** What cannot be read is passed over, and what can is marked as perhaps having no part in the data. */
export async function readFolder<File>(
  name: string,
  files: readonly File[],
  read: (file: File) => Promise<Table[]>,
): Promise<Table[]> {
  if (files.length > MOST_FILES)
    throw new InputError(`${name} holds more than ${MOST_FILES} tables. Choose a folder within it.`);
  const tables: Table[] = [];
  for (const file of files) tables.push(...(await read(file).catch((error: unknown) => refusalOf(error) && [])));
  if (tables.length === 0) throw new InputError(`${name} is a folder with no table in it.`);
  return tables.map((table) => ({ ...table, inFolder: true }));
}
