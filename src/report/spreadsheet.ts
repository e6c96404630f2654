/** The findings' tables, and those behind its charts, with numbers as numbers. */
import writeWorkbook, { type Row } from 'write-excel-file/node';
import type { Column, Table, Value } from './findings.js';
import { inert } from './inert.js';
import type { Report } from './report.js';
import { allTables } from './tables.js';

function summaryLines({ findings, provenance }: Report): string[] {
  const { title, subtitle, answer, caveats, warnings } = findings;
  return [`${title}: ${subtitle}`, ...answer, ...caveats, ...warnings, provenance.sentence];
}

export function renderCsv(report: Report): string {
  const field = (value: Value): string => {
    if (typeof value !== 'string') return value === null ? '' : String(value);
    // A spreadsheet runs a field that starts like a formula, quoted or not. The apostrophe makes it text.
    const text = inert(value).replace(/^\s*[=+\-@]/, "'$&");
    return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const tables = allTables(report.findings).map(({ title, columns, rows }) => [
    [title],
    columns.map(({ label }) => label),
    ...rows,
  ]);
  const parts: Value[][][] = [summaryLines(report).map((line) => [line]), ...tables];
  // The byte-order mark is how Excel knows UTF-8.
  return `\ufeff${parts.map((rows) => rows.map((cells) => `${cells.map(field).join(',')}\r\n`).join('')).join('\r\n')}`;
}

/** Excel calls a workbook with a longer cell damaged. */
const LONGEST_CELL = 32_767;

function fitted(text: string): string {
  return text.length > LONGEST_CELL
    ? `${inert(text.slice(0, LONGEST_CELL - 1).replace(/[\ud800-\udbff]$/, ''))}…`
    : inert(text);
}

export function renderXlsx(report: Report): Promise<Uint8Array> {
  const lines = (all: string[]): Row[] =>
    all.map((line, i) => [{ value: fitted(line), type: String, wrap: true, fontWeight: i === 0 ? 'bold' : undefined }]);
  const sheets = [
    { sheet: 'Summary', data: lines(summaryLines(report)), columns: [{ width: 120 }] },
    ...allTables(report.findings).map(sheetOf),
    { sheet: 'Study', data: lines(['The study', ...report.provenance.outline.split('\n')]), columns: [{ width: 120 }] },
  ];
  return writeWorkbook(sheets).toBuffer();
}

function sheetOf(
  table: Table,
  place: number,
): { sheet: string; data: Row[]; columns: { width: number }[]; stickyRowsCount: number } {
  const cell = (value: Value, { format }: Column): Row[number] => {
    if (typeof value === 'string') return { value: fitted(value), type: String };
    return value === null || !Number.isFinite(value)
      ? null
      : { value, type: Number, format: format === 'percent' || format === 'change' ? '0.0%' : undefined };
  };
  const bold = (value: string): Row[number] => ({ value: fitted(value), type: String, fontWeight: 'bold' });
  const widthOf = ({ label }: Column, column: number): { width: number } => {
    const longest = table.rows.reduce(
      (most, row) => Math.max(most, typeof row[column] === 'string' ? row[column].length : 12),
      label.length,
    );
    return { width: Math.min(70, longest + 2) };
  };
  return {
    // Numbered, because a sheet's name must be unique in 31 characters, and only of letters that every program takes.
    sheet: `${place + 1} ${table.title.replace(/[^\p{L}\p{N},.%-]+/gu, ' ')}`.slice(0, 31).trim(),
    data: [
      [bold(table.title)],
      table.columns.map(({ label }) => bold(label)),
      ...table.rows.map((row) => row.map((value, column) => cell(value, table.columns[column]))),
      ...(table.note ? [[], [cell(table.note, table.columns[0])]] : []),
    ],
    columns: table.columns.map(widthOf),
    stickyRowsCount: 2,
  };
}
