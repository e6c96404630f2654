import { z } from 'zod';
import type { AgeQuantity, SplitQuantity } from '../estimation/series.js';
import { oneOrList } from '../models/fields.js';
import type { TableNote } from './notes.js';

/** The name of a table made from rows written in a study, which are counted as rows and not as lines of a file. */
export const INLINE_ROWS = 'data';

export const cellSchema = z.union([z.string(), z.number(), z.null()]);

export const tableSchema = z.strictObject({
  name: z.string().describe('The file that the cells came from'),
  sheet: z.string().optional(),
  hidden: z.boolean().optional().describe('Set for a sheet that the workbook does not show'),
  inFolder: z.boolean().optional().describe('Set for a file that came with a folder, and may have no part in the data'),
  encoding: z.string().optional().describe('Set where the encoding had to be guessed'),
  delimiter: z.string().optional(),
  rows: z.array(z.array(cellSchema)).describe('Row n is line n of the file'),
});

export type Cell = z.output<typeof cellSchema>;

/** The cells of one file or sheet, before any meaning is read into them. */
export type Table = z.output<typeof tableSchema>;

/** A table in a layout that is known here. `holds` names the quantity of a table of years by ages, where its file does not. */
export type PlainTable = Table & { holds?: string };

const label = z.union([z.string(), z.number()]);
const columns = oneOrList(label).optional();

export const readSchema = z.strictObject({
  stock: label.optional().describe('Which stock to take from a table of many'),
  sheet: label.optional().describe('Which sheet of a workbook to take'),
  encoding: z.string().optional().describe('The encoding of text files, such as windows-1251'),
  decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark'),
  years: label.optional().describe('The years to take, such as 2001-2020'),
  surveyTime: columns.describe('When surveys are taken: a month or a share of the year, for all or as index=month'),
  seScale: z
    .enum(['log', 'natural'])
    .optional()
    .describe("Whether standard errors are of the log, or in the index's unit"),
  year: columns.describe('The column of years, or of periods in a depletion survey'),
  catch: columns.describe('The column of catches; several are added up'),
  index: columns.describe('The columns of abundance indices'),
  effort: columns.describe('The column of fishing effort'),
  spawners: columns.describe('The column of spawners; several are added up'),
  recruits: columns.describe('The column of recruits; several are added up'),
  se: columns.describe('The columns, or the file, of standard errors of the indices'),
  gear: columns.describe('The columns that tell fleets, gears or surveys apart'),
  ignore: columns.describe('Columns to leave out'),
});

export type ReadOptions = z.output<typeof readSchema>;

/** What a column was read as. A `period` is a part of the year beside it, and a `time` dates other columns than the year does. */
export type Role =
  | 'year'
  | 'catch'
  | 'index'
  | 'effort'
  | 'spawners'
  | 'recruits'
  | 'se'
  | 'stock'
  | 'region'
  | 'gear'
  | 'period'
  | 'time'
  | 'ignore'
  | AgeQuantity
  | SplitQuantity
  | 'weight'
  | 'age'
  | 'length'
  | 'count'
  | 'quantity'
  | 'value'
  | 'limit'
  | 'trigger'
  | 'fMsy'
  | 'youngest'
  | 'oldest';

/** How the tables were read, so that a user can check it. */
export interface Reading {
  stock: string | null;
  /** The unit in the header of the catch or the spawners. */
  unit: string | null;
  tables: {
    name: string;
    columns: { header: string; role: Role }[];
    rowsUsed: number;
    leftOut: { lines: number[]; reason: TableNote }[];
    notes: TableNote[];
  }[];
}

export const POINT_ROLES = ['limit', 'trigger', 'fMsy', 'youngest', 'oldest'] satisfies Role[];
