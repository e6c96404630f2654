import { InputError } from '../input-error.js';
import { listOf } from '../numerics/sequences.js';
import { INLINE_ROWS, type Cell, type Table } from '../tables/table.js';
import type { Study } from './schema.js';

/** Tells a study's file from a table's. Notepad adds .txt. */
export const STUDY_ENDING = /\.(ya?ml|json)(\.txt)?$/i;

/** The files that a study names, which a shell has to read and put in their place. */
export function dataPaths({ data }: Pick<Study, 'data'>): string[] {
  return listOf<unknown>(data ?? []).filter((entry) => typeof entry === 'string');
}

export function tablesOf(study: Study): Table[] {
  if (!study.data) throw new InputError('is missing: this analysis needs a table', 'data');
  if (dataPaths(study).length > 0) {
    throw new InputError(
      'names a file, which only the command line opens. Give the rows, or the tables from readTables',
      'data',
    );
  }
  const entries = study.data as Table[] | Record<string, Cell>[];
  if (Array.isArray(entries[0].rows)) return entries as Table[];
  const headers = [...new Set(entries.flatMap((row) => Object.keys(row)))];
  const rows = (entries as Record<string, Cell>[]).map((row) => headers.map((header) => row[header] ?? null));
  return [{ name: INLINE_ROWS, rows: [headers, ...rows] }];
}
