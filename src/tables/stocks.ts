/** Tables that hold many stocks, told apart by columns such as species and region. */
import { listed } from '../format.js';
import { InputError } from '../input-error.js';
import { memoized } from '../numerics/memoized.js';
import { remedy } from '../remedy.js';
import { looksNumeric, textOf } from './numbers.js';
import { columnsWith, quoted, type Entry, type Sheet } from './sheet.js';
import { wordsOf } from './words.js';

export interface NamedStock {
  name: string;
  stock: string;
  region: string;
}

const PARTS = ['stock', 'region'] as const;
const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** The stock of each entry. A blank name carries on from the line above, as under merged cells. */
const stocksOfEntries = memoized((sheet: Sheet): NamedStock[] => {
  const columns = PARTS.map((part) => columnsWith(sheet, part));
  const last = sheet.columns.map(() => '');
  const naming = columns.flat();
  let above: NamedStock | undefined;
  return sheet.entries.map(({ cells }) => {
    if (above && naming.every(({ at }) => cells[at] === last[at])) return above;
    const [stock, region] = columns.map((some) =>
      some.map(({ at }) => (last[at] = textOf(cells[at]) || last[at])).join(' '),
    );
    return (above = { name: `${stock} ${region}`.trim(), stock, region });
  });
});

export function mainSheet(sheets: Sheet[]): Sheet {
  return sheets.find((sheet) => columnsWith(sheet, 'catch', 'spawners').length > 0) ?? sheets[0];
}

/** The stocks that have catches or spawners, in order of first appearance. Empty if no column names any. */
export function listStocks(sheets: Sheet[]): NamedStock[] {
  const main = mainSheet(sheets);
  const [time] = columnsWith(main, 'year');
  const stocks = new Map<string, NamedStock>();
  let latest: NamedStock | undefined;
  stocksOfEntries(main).forEach((stock, i) => {
    if (stock === latest) return;
    const { cells } = main.entries[i];
    const isData = time ? /^\d|\d{4}$/.test(textOf(cells[time.at])) : cells.some(looksNumeric);
    if (isData) latest = stock;
    if (stock.name && isData && !stocks.has(stock.name.toLowerCase())) stocks.set(stock.name.toLowerCase(), stock);
  });
  return [...stocks.values()];
}

/** By its whole name, or by words that only one name has. */
export function chooseStock(
  stocks: NamedStock[],
  wanted: string | number | undefined,
  files: string[],
): NamedStock | undefined {
  const where = listed(files);
  const names = (some: NamedStock[]): string =>
    listed(
      some.map(({ name }) => quoted(name)),
      'and',
      8,
    );
  const key = ['read', 'stock'];
  if (wanted === undefined) {
    if (stocks.length <= 1) return stocks[0];
    throw new InputError(
      `is needed: ${where} ${files.length > 1 ? 'hold' : 'holds'} ${stocks.length} stocks (${names(stocks)}). Name one`,
      key,
      remedy('To run them all, use', 'fit.all'),
    );
  }
  if (stocks.length === 0) throw new InputError(`has no use here: no column of ${where} names stocks`, key);
  const words = wordsOf(textOf(wanted).toLowerCase()).split(' ');
  const exact = stocks.find(({ name }) => same(name, textOf(wanted)));
  const matches = stocks.filter(({ name }) =>
    words.every((word) => wordsOf(name.toLowerCase()).split(' ').includes(word)),
  );
  if (exact || matches.length === 1) return exact ?? matches[0];
  if (matches.length > 1) throw new InputError(`${quoted(wanted)} could be ${names(matches)}: name one in full`, key);
  const near = stocks.filter(({ name }) => name.toLowerCase().includes(words[0].slice(0, 3)));
  throw new InputError(
    `${quoted(wanted)} is not in ${where}, which has ${names(near.length > 0 ? near : stocks)}`,
    key,
  );
}

/** Returns a way to take one stock's entries. A sheet that does not name stocks serves them all. */
export function entriesByStock(sheet: Sheet): (stock: NamedStock | undefined) => Entry[] {
  const owners = stocksOfEntries(sheet);
  const belongs = (owner: NamedStock, stock: NamedStock): boolean =>
    PARTS.every((part) => !owner[part] || !stock[part] || same(owner[part], stock[part]));
  return (stock) => {
    if (!stock) return sheet.entries;
    const own = new Set([...new Set(owners)].filter((owner) => belongs(owner, stock)));
    return sheet.entries.filter((_, i) => own.has(owners[i]));
  };
}
