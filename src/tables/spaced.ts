/** Columns parted by spaces, or by spaces on some lines and tabs on others. A gap in them leaves no mark of its own. */
import { highest } from '../numerics/sequences.js';
import { isMissing, looksNumeric } from './numbers.js';

const PIECE = /"[^"]*"|\S+(?: [([][^)\]]*[)\]])?/g;
const LINES_SAMPLED = 200;

const unquoted = (cell: string): string => cell.replace(/^"(.*)"$/, '$1');

export function splitOnSpaces(line: string): string[] {
  return (line.match(PIECE) ?? []).map(unquoted);
}

/** Whether some cell between tabs is several numbers, and not one with its thousands set off. */
export function mixesSpaces(rows: string[][]): boolean {
  const isSeveral = (cell: string): boolean =>
    /\S +\S/.test(cell) &&
    !looksNumeric(cell) &&
    cell
      .trim()
      .split(/ +/)
      .every((piece) => looksNumeric(piece) || isMissing(piece)) &&
    /\d/.test(cell);
  return rows.some((cells) => cells.some(isSeveral));
}

const spansOf = (line: string): [number, number][] =>
  [...line.matchAll(PIECE)].map(({ index, 0: text }) => [index, index + text.length]);

export function splitSpaced(lines: string[]): string[][] {
  const rows = lines.map(splitOnSpaces);
  const widths = rows
    .filter((cells) => cells.some(looksNumeric))
    .slice(0, LINES_SAMPLED)
    .map(({ length }) => length);
  const width = highest(widths, (wanted) => widths.filter((other) => other === wanted).length + wanted / 1000) ?? 0;
  const header = rows
    .slice(0, LINES_SAMPLED)
    .findLast((cells, i) => !cells.some(looksNumeric) && rows[i + 1]?.some(looksNumeric));
  const full = Math.max(width, widths.includes(header?.length ?? 0) ? (header?.length ?? 0) : 0);
  const columns = alignment(
    lines
      .filter((line, i) => rows[i].length === full && rows[i].some(looksNumeric) && !line.includes('\t'))
      .slice(0, LINES_SAMPLED),
  );
  return rows.map((cells, i) => {
    if (cells.length === full) return cells;
    const tabbed = lines[i].split(/\t| {2,}/).filter((cell) => cell.trim());
    if (!cells.some(looksNumeric)) return tabbed.length === full ? tabbed.map((cell) => unquoted(cell.trim())) : cells;
    if (lines[i].split('\t').length === full) return lines[i].split('\t');
    const places = spansOf(lines[i]).map(([from, to]) =>
      columns.findIndex(([left, right]) => from < right && to > left),
    );
    const isPlaced = places.every((place, k) => place > (places[k - 1] ?? -1));
    return isPlaced ? columns.map((_, c) => cells[places.indexOf(c)] ?? '') : cells;
  });
}

/** Where each column lies, if the lines are set out so that no two columns overlap. */
function alignment(lines: string[]): [number, number][] {
  const spans = lines.map(spansOf);
  const columns = (spans[0] ?? []).map((_, c): [number, number] => [
    Math.min(...spans.map((line) => line[c][0])),
    Math.max(...spans.map((line) => line[c][1])),
  ]);
  const isSetOut =
    lines.some((line) => /\S {2,}\S/.test(line)) && columns.every(([left], c) => c === 0 || left > columns[c - 1][1]);
  return isSetOut ? columns : [];
}
