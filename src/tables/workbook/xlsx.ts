/**
 * The cells of an Office Open XML workbook (ECMA-376). The readers on npm turn an error cell into a gap, do not say
 * which sheets are hidden, and lay out a sheet before its size can be checked.
 */

import { elements, walk, type Attributes, type Parts } from './archive.js';
import type { Grid } from './grid.js';

const DAY = 86_400_000;

interface Book {
  strings: string[];
  /** By a cell's style. */
  isDate: boolean[];
  /** The moment of day 0. */
  epoch: number;
  /** Set where the program that wrote it left its formulas for Excel to work out, with a 0 in each. */
  isUncalculated: boolean;
}

interface Link {
  id: string;
  kind: string;
  path: string;
}

function linksOf(parts: Parts, path: string): Link[] {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  return elements(parts(`${folder}_rels/${path.slice(folder.length)}.rels`), 'Relationship').map(
    ({ Id = '', Type = '', Target = '' }) => ({
      id: Id,
      kind: Type.slice(Type.lastIndexOf('/') + 1),
      path: decodeURI(new URL(Target, `part:/${folder}`).pathname.slice(1)),
    }),
  );
}

/** The path of the document that an Office file holds. */
export function mainPart(parts: Parts): string {
  return linksOf(parts, '').find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml';
}

export function readXlsx(parts: Parts, grid: Grid): void {
  const main = mainPart(parts);
  const links = linksOf(parts, main);
  const partOf = (wanted: string): string | undefined =>
    parts(links.find(({ kind }) => kind === wanted)?.path ?? `xl/${wanted}.xml`);
  const from1904 = elements(parts(main), 'workbookPr').some(({ date1904 }) => date1904 === '1' || date1904 === 'true');
  const book = {
    strings: sharedStrings(partOf('sharedStrings')),
    isUncalculated: elements(parts(main), 'calcPr').some(
      ({ fullCalcOnLoad }) => fullCalcOnLoad === '1' || fullCalcOnLoad === 'true',
    ),
    isDate: dateStyles(partOf('styles')),
    epoch: from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  };
  const unread = new Map(links.filter(({ kind }) => kind === 'worksheet').map(({ id, path }) => [id, path]));
  const seen = new Set<string>();
  for (const { name = '', id = '', state = 'visible' } of elements(parts(main), 'sheet')) {
    const path = unread.get(id)?.toLowerCase();
    if (path === undefined) continue;
    const xml = seen.has(path) ? undefined : parts(path);
    if (xml === undefined) throw new Error('a sheet has no part of its own');
    seen.add(path);
    grid.startSheet(name, state !== 'visible');
    readCells(xml, book, grid);
  }
}

const unescaped = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function sharedStrings(xml: string | undefined): string[] {
  const strings: string[] = [];
  let [text, inText, inPhonetic] = ['', false, false];
  walk(xml, {
    open(tag) {
      if (tag === 'si') text = '';
      inPhonetic ||= tag === 'rPh';
      inText = tag === 't' && !inPhonetic;
    },
    text(more) {
      if (inText) text += more;
    },
    close(tag) {
      inText = false;
      inPhonetic &&= tag !== 'rPh';
      if (tag === 'si') strings.push(unescaped(text));
    },
  });
  return strings;
}

function dateStyles(xml: string | undefined): boolean[] {
  const codes = new Map(elements(xml, 'numFmt').map(({ numFmtId, formatCode }) => [Number(numFmtId), formatCode]));
  const isDate = (id: number): boolean => {
    const code = codes.get(id)?.slice(0, 255);
    if (code !== undefined) return /[dy]|mmm/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, ''));
    // The built-in formats of dates, with those of East Asia.
    return (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);
  };
  const styles: boolean[] = [];
  let inCells = false;
  walk(xml, {
    open(tag, attributes) {
      inCells ||= tag === 'cellXfs';
      if (inCells && tag === 'xf') styles.push(isDate(Number(attributes().numFmtId)));
    },
    close: (tag) => void (inCells &&= tag !== 'cellXfs'),
  });
  return styles;
}

function placeOfCell(reference: string): { row: number; column: number } | undefined {
  const [, letters, digits] = /^\$?([A-Z]+)\$?(\d+)$/i.exec(reference) ?? [];
  return digits
    ? {
        row: Number(digits) - 1,
        column: letters.split('').reduce((n, letter) => 26 * n + parseInt(letter, 36) - 9, 0) - 1,
      }
    : undefined;
}

function readCells(xml: string, book: Book, grid: Grid): void {
  let [row, column, inside, value, formula] = [-1, -1, '', '', ''];
  let cell: Attributes = {};
  walk(xml, {
    open(tag, attributes) {
      inside = inside === 'rPh' ? '' : tag;
      if (tag === 'row') [row, column] = [Number(attributes().r ?? row + 2) - 1, -1];
      if (tag === 'f') formula = '=';
      if (tag === 'mergeCell') {
        const [from, to] = (attributes().ref ?? '').split(':').map(placeOfCell);
        if (from && to) grid.merge(from.row, from.column, to.row - from.row + 1);
      }
      if (tag !== 'c') return;
      [cell, value, formula] = [attributes(), '', ''];
      ({ row, column } = placeOfCell(cell.r ?? '') ?? { row, column: column + 1 });
    },
    text(text) {
      if (inside === 'v' || inside === 't') value += text;
      else if (inside === 'f') formula += text;
    },
    close(tag) {
      inside = '';
      if (tag !== 'c') return;
      // A formula that was never worked out is not a gap.
      const content =
        value && !(formula && value === '0' && book.isUncalculated)
          ? valueOf(value, cell, book)
          : cell.t === 'str'
            ? ''
            : formula;
      if (content !== '') grid.set(row, column, content);
    },
  });
}

function valueOf(value: string, { t: type = 'n', s: style = '0' }: Attributes, book: Book): string | number {
  if (type === 's') {
    const text = book.strings.at(Number(value));
    if (text === undefined) throw new Error('a shared string is missing');
    return text.trim();
  }
  if (type === 'b') return String(value === '1');
  if (type === 'd') return value.slice(0, 10);
  const number = Number(value);
  if (type !== 'n' || !Number.isFinite(number)) return unescaped(value).trim();
  const date = new Date(book.epoch + Math.round(number * DAY));
  return book.isDate[Number(style)] && date.getUTCFullYear() < 10_000 ? date.toISOString().slice(0, 10) : number;
}
