/** When in a year something happened, as a share of the year. */
import { InputError } from '../input-error.js';
import type { Header } from './headers.js';
import { roughValue, textOf, valueUnder, yearOf } from './numbers.js';
import type { Cell } from './table.js';
import { mentions, parted, placeIn, wordsOf } from './words.js';

export interface Time {
  year: number;
  share?: number;
  /** A date beside a year's catch, such as 31 December, only names the year. */
  isDate?: boolean;
}

/** The middle of the `place`th of `count` equal parts. */
const middle = (place: number, count: number): number | undefined =>
  Number.isInteger(place) && place >= 1 && place <= count ? (place - 0.5) / count : undefined;

const DATE = /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?!\d)/;
const YEAR_MONTH = /^(\d{4})[-/_ ](\d\d?)$/;

/** How to read a column of times. Whether 2001-02 is a season or a month, and 03/04 March or April, the others tell. */
export function timeReader(cells: readonly (Cell | undefined)[]): (cell: Cell | undefined) => Time | undefined {
  const texts = [...new Set(cells.map(textOf))];
  const isMonthly =
    texts.filter((text) => YEAR_MONTH.test(text) && yearOf(text) === undefined).length > texts.length / 2;
  const monthAt = placeOfMonth(texts);
  const read = (text: string): Time | undefined => {
    const [, first, month] = (isMonthly && YEAR_MONTH.exec(text)) || [];
    if (first) return { year: Number(first), share: middle(Number(month), 12) };
    const year = yearOf(text);
    if (year !== undefined) {
      const date = DATE.exec(text)?.slice(1).map(Number);
      if (!date) return /\p{L}{3}/u.test(text) ? { year, share: namedShare(text), isDate: true } : { year };
      const at = date[0] > 31 ? 1 : monthAt;
      const day = date[date[0] > 31 ? 2 : 1 - (at ?? 0)];
      return { year, share: at === undefined ? undefined : (date[at] - 1 + (day - 0.5) / 31) / 12, isDate: true };
    }
    const [, whole, part] = /^([12]\d{3})[.,](\d+)$/.exec(text) ?? [];
    if (whole) return { year: Number(whole), share: Number(`0.${part}`) };
    const [named] = /(?<!\d)[12]\d{3}(?!\d)/.exec(text) ?? [];
    const share = named ? namedShare(text.replace(named, ' ')) : undefined;
    return share === undefined ? undefined : { year: Number(named), share };
  };
  const times = new Map(texts.map((text) => [text, read(text)]));
  return (cell) => times.get(textOf(cell)) ?? read(textOf(cell));
}

/** Of the first two numbers of dates that end in the year, the one that is the month. */
function placeOfMonth(texts: string[]): number | undefined {
  const dates = texts.map((text) => DATE.exec(text));
  const [first, second] = [1, 2].map((k) => new Set(dates.flatMap((date) => (date ? Number(date[k]) : []))));
  if ([...first].some((part) => part > 12)) return 1;
  if ([...second].some((part) => part > 12)) return 0;
  if (second.size === 1 && first.size > 1) return 0;
  return first.size === 1 && second.size > 1 ? 1 : undefined;
}

/** From the name of a month, or a quarter written as Q3. */
export function namedShare(text: string): number | undefined {
  const words = parted(wordsOf(text));
  const month = placeIn('months', words);
  return month === undefined
    ? middle(Number(/(?:^| )(?:q|qtr|quarter) (\d)(?: |$)/.exec(words)?.[1]), 4)
    : middle(month + 1, 12);
}

/** From the name of a season of the northern year: the middle of January, April, July or October. */
export function seasonShare(text: string): number | undefined {
  const season = placeIn('seasons', parted(wordsOf(text)));
  return season === undefined ? undefined : middle(3 * season + 1, 12);
}

const PARTS_OF_YEAR = [
  ['quarter', 4],
  ['month', 12],
  ['week', 53],
  ['day', 366],
] as const;

/** A cell of a column of quarters, months, weeks, days of the year, or shares of it. */
export function shareUnder({ words }: Header, cell: Cell | undefined): number | undefined {
  const roman = ['i', 'ii', 'iii', 'iv'].indexOf(textOf(cell).toLowerCase()) + 1;
  const value = roman || roughValue(cell);
  if (value === undefined) return namedShare(textOf(cell));
  const count = PARTS_OF_YEAR.find(([part]) => mentions(words, part))?.[1];
  if (count) return middle(value, count);
  return mentions(words, 'time') && value >= 0 && value < 1 ? value : undefined;
}

/** What the user says of when surveys are taken: a month or a share of the year, for all or as `index=when`. */
export function statedTimes(given: readonly (string | number)[]): { index?: string; share: number }[] {
  return given.map((entry) => {
    const [, index, when] = /^(?:(.*)=)?(.*)$/s.exec(String(entry)) ?? [];
    const share = valueUnder('point', when) ?? namedShare(when);
    if (share !== undefined && share >= 0 && share < 1) return { index: index && textOf(index), share };
    throw new InputError(
      'must be the name of a month, such as october, or a share of the year from 0 to under 1',
      'read.surveyTime',
    );
  });
}

/** The first and the last year of `2001-2020`, `2001-`, `-2020` or `2022`. */
export function spanOf(years: string | number | undefined): [number, number] {
  if (years === undefined) return [-Infinity, Infinity];
  const [, first, dash, last] = /^(\d{1,4})? ?([-–:]|\.\.)? ?(\d{1,4})?$/.exec(textOf(years)) ?? [];
  const span: [number, number] = [Number(first ?? -Infinity), Number(dash ? (last ?? Infinity) : first)];
  if ((first ?? last) && (dash || !last) && span[0] <= span[1]) return span;
  throw new InputError('must be a year or a range from the earlier to the later, such as 2001-2020', 'read.years');
}
