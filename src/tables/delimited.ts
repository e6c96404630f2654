import { CsvError, parse, type Options } from 'csv-parse/sync';
import { InputError } from '../input-error.js';
import { median } from '../numerics/statistics.js';
import { looksNumeric } from './numbers.js';
import { mixesSpaces, splitOnSpaces, splitSpaced } from './spaced.js';
import type { Table } from './table.js';

/** In order of preference: a comma is the likeliest to be part of a number. */
const DELIMITERS = ['\t', ';', '|', ','];
const LINES_SAMPLED = 200;

const LENIENT: Options = { relax_column_count: true, relax_quotes: true, record_delimiter: '\n' };

/** Text to cells, keeping each row on the line where it starts. */
export function splitText(raw: string, name: string): Pick<Table, 'rows' | 'delimiter'> {
  // eslint-disable-next-line no-control-regex -- old programs end a file with Ctrl-Z
  const whole = raw.replace(/\r+\n|\r/g, '\n').replace(/\u001a\s*$/, '');
  const declared = /^"?sep=(.)"?\n/i.exec(whole);
  const text = declared ? whole.slice(declared[0].length - 1) : whole;
  const lines = text.split('\n');
  const delimiter = declared?.[1] ?? findDelimiter(lines.filter((line) => line.trim()).slice(0, LINES_SAMPLED));
  if (!delimiter) return { rows: splitSpaced(lines) };
  try {
    const rows = text.includes('"')
      ? parseQuoted(text, lines, delimiter).flatMap((cells) => [
          cells,
          ...cells
            .join('')
            .split('\n')
            .slice(1)
            .map(() => []),
        ])
      : lines.slice(0, lines.at(-1) ? undefined : -1).map((line) => line.split(delimiter));
    return { delimiter, rows: delimiter === '\t' && mixesSpaces(rows) ? splitSpaced(lines) : rows };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = 1 + lines.findIndex((content) => content.split('"').length % 2 === 0);
    throw new InputError(`${name}, line ${line || lines.length}: a quotation mark is opened and never closed.`);
  }
}

/** The parser builds an error for each line that is not as wide as the first, so it is given one of the usual width. */
function parseQuoted(text: string, lines: string[], delimiter: string): string[][] {
  const widths = lines.slice(0, LINES_SAMPLED).map((line) => line.replace(/"[^"]*"/g, '').split(delimiter).length);
  const first = delimiter.repeat(Math.round(median(widths)) - 1);
  return parse(`${first}\n${unpad(text, delimiter)}`, { ...LENIENT, delimiter }).slice(1);
}

/** Drops the spaces that people type before an opening quotation mark, which would otherwise not open a field. */
function unpad(text: string, delimiter: string): string {
  return text.replaceAll(`${delimiter} "`, `${delimiter}"`);
}

/** The delimiter under which the largest share of cells are numbers; none if it is spaces that part them. */
function findDelimiter(lines: string[]): string | undefined {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = lines.map((line) =>
      line.replace(/"[^"]*"/g, (cell) => (looksNumeric(cell.slice(1, -1)) ? '0' : 'x')).split(delimiter),
    );
    const split = rows.filter((cells) => cells.length > 1);
    const cells = split.flat().filter((cell) => cell.trim());
    const numeric = cells.filter(looksNumeric).length;
    return (split.length / lines.length) * ((numeric + 0.01) / (cells.length + 1));
  });
  const best = Math.max(...scores);
  const spaced = lines.filter((line) => splitOnSpaces(line).filter(looksNumeric).length > 1 && !/[\t;|]|, /.test(line));
  const commaInHeader = lines.some((line) => /\p{L}"?\s*,/u.test(line));
  if (spaced.length > lines.length / 2 && (best < 0.1 || !commaInHeader)) return undefined;
  return DELIMITERS[scores.indexOf(best)];
}
