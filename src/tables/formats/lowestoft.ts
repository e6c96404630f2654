import { InputError } from '../../input-error.js';
import { range } from '../../numerics/sequences.js';
import { quantityNamed } from '../at-age/quantities.js';
import { roughValue } from '../numbers.js';
import type { Cell, PlainTable } from '../table.js';
import { wordsOf } from '../words.js';
import { wordsOn, type Format } from './format.js';

/**
 * The Lowestoft (VPA) files: a title; a sex and a code for the quantity; the first and last year; the first and last age;
 * and a layout, which is 1 for years by ages, 2 for one line that serves all years and 3 for one value.
 */

/** FLR reads F and N as 12 and 13, and writes them as 27 and 28. */
const CODES: Partial<Record<number, string>> = {
  3: 'cw',
  4: 'sw',
  5: 'nm',
  6: 'mo',
  7: 'pf',
  8: 'pm',
  12: 'f',
  13: 'n',
  23: 'dw',
  26: 'cw',
  27: 'f',
  28: 'n',
};

const LARGEST = { years: 400, ages: 100 };

function opened(table: PlainTable): { code: number; table: PlainTable; title: string } | undefined {
  const numbersOn = (cells: Cell[]): number[] => wordsOn(cells).map((word) => roughValue(word) ?? NaN);
  const head = table.rows.slice(0, 10).map(numbersOn);
  const isPair = (numbers: number[] = []): boolean =>
    numbers.length > 1 && numbers.slice(0, 2).every(Number.isInteger) && !(numbers[2] >= 0);
  const at = head.findIndex(
    (_, i) =>
      i > 0 &&
      [0, 1, 2].every((k) => isPair(head[i + k])) &&
      head[i + 1][0] > 1700 &&
      head[i + 2][1] < LARGEST.ages &&
      head[i + 3]?.[0] <= 5 &&
      !(head[i + 3][1] >= 0),
  );
  if (at < 0) return undefined;
  const [[, code], [first, last], [youngest, oldest], [layout]] = head.slice(at);
  if (last < first || last - first > LARGEST.years || oldest < youngest || youngest < 0)
    throw new InputError(`${table.name}: the years or the ages in its heading are out of order.`);
  const [years, ages] = [range(last - first + 1), range(oldest - youngest + 1)];
  const title = wordsOf(table.rows.slice(0, at).flat().join(' '));
  if (![1, 2, 3].includes(layout)) return { code: 0, table, title };
  const lines = table.rows
    .slice(at + 4)
    .map(wordsOn)
    .filter((words) => words.length > 0);
  // A long line may run on over several, and a line may have more ages than the heading says.
  const values = lines.flatMap((words) => (lines[0].length >= ages.length ? ages.map((a) => words[a] ?? null) : words));
  const rows = years.map((t) => [
    first + t,
    ...ages.map((a) => values[[t * ages.length + a, a, 0][layout - 1]] ?? null),
  ]);
  const above = range(at + 3).map((): Cell[] => []);
  return {
    code,
    title,
    table: { ...table, delimiter: '\t', rows: [...above, ['year', ...ages.map((a) => youngest + a)], ...rows] },
  };
}

export const lowestoft: Format = (tables) => {
  const files = tables.map(opened);
  return files.map((file, i) => {
    if (!file) return tables[i];
    const { code, title, table } = file;
    const named =
      wordsOf(table.name.replace(/^.*[\\/]|\.\w+$/g, ''))
        .split(' ')
        .at(-1) ?? '';
    const isLanded =
      code === 3 && (files.some((other) => other?.code === 26) || / land\w* (mean )?w/.test(` ${title}`));
    // Codes 1 and 2 are amounts and numbers caught, as SAM's "lf" often is too.
    const byName = code > 2 && quantityNamed(named) ? named : undefined;
    const holds = byName ?? (code === 3 && title.includes('discard') ? 'dw' : isLanded ? 'lw' : CODES[code]);
    return { ...table, holds: holds ?? 'nothing that is needed' };
  });
};
