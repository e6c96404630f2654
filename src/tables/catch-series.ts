/** Catches and indices from one or more sheets, joined by year. */
import type { CatchSeries, IndexSeries } from '../estimation/series.js';
import { listed } from '../format.js';
import { InputError } from '../input-error.js';
import { range } from '../numerics/sequences.js';
import { median, sum } from '../numerics/statistics.js';
import { namesCatchRate, subjectOfError, TOTAL, wordsOf } from './headers.js';
import type { TableNote } from './notes.js';
import { textOf } from './numbers.js';
import type { Records } from './records.js';
import { referencePoints } from './reference-points.js';
import { holdsNumbers } from './roles.js';
import { columnNames, columnsWith, quoted, type Column, type Entry } from './sheet.js';

const MOST_YEARS = 500;
/** A last catch this many times above or below each of the five before it may be a slip, or part of a year. */
const ODD_CATCH = 2;
/** A catch over the spawning biomass outside this range means that they are in different units. */
const USUAL_RATES = [0.005, 3];
const MOST_INDICES = 20;
/** An index with fewer values only fixes its own catchability. */
const FEWEST_VALUES = 3;
/** No survey's log has an error this large, so such errors are in the index's own unit. */
const LARGEST_LOG_ERROR = 1.5;

export function catchSeries(all: Records[], warnings: TableNote[]): CatchSeries {
  const catches = readCatches(all, warnings);
  const indices = all.flatMap((records) => readIndices(records, all, catches.years));
  if (indices.length === 0) indices.push(...indexFromEffort(all, catches));
  if (indices.length === 0) throw lacksIndex(all);
  if (indices.length > MOST_INDICES) {
    throw new InputError(
      `is needed: there are ${indices.length} indices, and a fit takes ${MOST_INDICES} at most`,
      'read.index',
    );
  }
  const twice = indices.find(({ name }, i) => indices.findIndex((other) => other.name === name) < i);
  if (twice) {
    throw new InputError(
      `The index ${quoted(twice.name)} stands twice in ${listed(all.map(({ sheet }) => sheet.name))}. ` +
        'If one file holds standard errors, name it with --se; if these are two indices, give them different headers.',
    );
  }
  const series: CatchSeries = { kind: 'catch-index', ...catches, indices };
  const assessed = all
    .flatMap(({ sheet }) => columnsWith(sheet, 'index'))
    .filter(({ words }) => /^(ssb|tsb)$/.test(words));
  const stock = indices.find(({ name }) => assessed.some(({ text, words }) => text === name && words === 'ssb'));
  const { limit, trigger } = referencePoints(all);
  if (!stock || (limit ?? trigger) === undefined) {
    if (assessed.length > 0) warnings.push({ says: 'assessedIndex' });
    for (const column of all.flatMap(({ sheet }) => columnsWith(sheet, 'limit', 'trigger'))) column.role = 'ignore';
    return series;
  }
  const rate = median(catches.catch.flatMap((caught, t) => (stock.values[t] ? caught / stock.values[t] : [])));
  if (rate < USUAL_RATES[0] || rate > USUAL_RATES[1]) {
    warnings.push({ says: 'summaryUnits' });
    return series;
  }
  all[0].notes.push({ says: 'assessmentSummary' });
  return { ...series, summary: { index: stock.name, limit, trigger } };
}

/** Entries by gear, season and the like; one group with no name where nothing parts them. */
function byGear(records: Records): Map<string, Entry[]> {
  const columns = columnsWith(records.sheet, 'gear').filter(
    ({ at }) => new Set(records.entries.map(({ cells }) => textOf(cells[at]).toLowerCase())).size > 1,
  );
  const isTotal = ({ cells }: Entry): boolean => columns.some(({ at }) => TOTAL.test(wordsOf(textOf(cells[at]))));
  const groups = new Map<string, Entry[]>();
  const spellings = new Map<string, string>();
  for (const entry of records.entries) {
    if (isTotal(entry)) {
      records.leaveOut(entry, 'gearTotal');
      continue;
    }
    const text = columns
      .map(({ at }) => textOf(entry.cells[at]))
      .join(' ')
      .trim();
    const name = spellings.get(text.toLowerCase()) ?? text;
    spellings.set(text.toLowerCase(), name);
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)?.push(entry);
  }
  return groups;
}

function readCatches(all: Records[], warnings: TableNote[]): Pick<CatchSeries, 'years' | 'catch'> {
  const sources = all.filter(({ sheet }) => columnsWith(sheet, 'catch').length > 0);
  if (sources.length === 0) {
    const found = all.map(({ sheet }) => `${sheet.name} has ${columnNames(sheet.columns)}`).join('; ');
    throw new InputError(
      `is needed: no column is named as the catch (${found}). Name it, or add the file of catches`,
      'read.catch',
    );
  }
  const parts = sources.map((records) => catchesIn(records, warnings));
  const [first, last] = [Math.max(...parts.map((p) => p.first)), Math.min(...parts.map((p) => p.last))];
  const years = range(Math.max(0, last - first + 1)).map((t) => first + t);
  const catches = years.map((year) => sum(parts.map(({ totals }) => totals.get(year) ?? NaN)));
  const [latest, before] = [catches[catches.length - 1], catches.slice(-6, -1)];
  if (before.length > 0 && (latest > ODD_CATCH * Math.max(...before) || latest * ODD_CATCH < Math.min(...before))) {
    warnings.push({ says: 'oddLastCatch', year: last, value: latest });
  }
  return { years, catch: catches };
}

function catchesIn(
  records: Records,
  warnings: TableNote[],
): { first: number; last: number; totals: Map<number, number> } {
  const { sheet } = records;
  const columns = columnsWith(sheet, 'catch');
  const values = new Map<number, number[]>();
  const groups = [...byGear(records).values()];
  for (const entries of groups) {
    for (const [year, entry] of records.byYear(entries)) {
      const value = records.total(entry, columns);
      if (value !== null) values.set(year, [...(values.get(year) ?? []), value]);
    }
  }
  if (values.size === 0)
    throw new InputError(`Too few rows: ${sheet.name} has no catches under ${columnNames(columns)}.`);
  const shared = [...values.values()].filter((parts) => parts.length > 1);
  const hasTotals = groups.flat().length < records.entries.length;
  const repeated = !hasTotals && shared.every((parts) => new Set(parts).size === 1);
  if (shared.length > 0 && repeated) warnings.push({ says: 'repeatedCatch', sheet: sheet.name });
  else if (shared.length > 0) records.notes.push({ says: 'gearsAdded' });

  const [first, last] = [Math.min(...values.keys()), Math.max(...values.keys())];
  const gap = range(last - first).find((t) => !values.has(first + t));
  if (gap !== undefined) {
    const entry = records.entries.find((candidate) => records.year(candidate) === first + gap);
    const cause = `the catch of ${first + gap} is missing. Every year from ${first} to ${last} needs one; write 0 if nothing was caught.`;
    throw entry ? records.refuse(entry, columns[0], cause) : new InputError(`${sheet.name}: ${cause}`);
  }
  if (last - first >= MOST_YEARS)
    throw new InputError(`${sheet.name} runs over more than the ${MOST_YEARS} years that a fit takes.`);
  const outside = records.entries.filter((entry) => !values.has(records.year(entry)));
  for (const entry of outside) records.leaveOut(entry, 'noCatch', records.year(entry) === last + 1);
  if (outside.some((entry) => records.year(entry) > last + 1)) {
    warnings.push({ says: 'catchesEnd', sheet: sheet.name, year: last });
  }
  return { first, last, totals: new Map([...values].map(([year, parts]) => [year, repeated ? parts[0] : sum(parts)])) };
}

function readIndices(records: Records, all: Records[], years: number[]): IndexSeries[] {
  const columns = columnsWith(records.sheet, 'index');
  const groups = columns.length > 0 ? [...byGear(records)] : [];
  const span = [...years, years[years.length - 1] + 1];
  return groups.flatMap(([gear, entries]) => {
    const byYear = records.byYear(entries);
    return columns.flatMap((column) => {
      const name = gear && columns.length === 1 ? gear : `${column.text} ${gear}`.trim();
      for (const [year, entry] of byYear) {
        const value = records.value(entry, column);
        if (value === 0) records.leaveOut(entry, 'zeroIndex', true);
        else if (value !== null && !span.includes(year)) records.leaveOut(entry, 'noCatch');
      }
      const values = span.map((year) => valueIn(records, byYear.get(year), column) || null);
      const count = values.filter((value) => value !== null).length;
      if (count < FEWEST_VALUES) {
        if (count > 0) records.notes.push({ says: 'shortIndex', index: quoted(name), fewest: FEWEST_VALUES });
        return [];
      }
      const source = errorsOf(column, records, all);
      const index = { name, values, ...(namesCatchRate(`${column.text} ${gear}`) && { isCatchRate: true }) };
      if (!source) return [index];
      const errorYears = source.records === records ? byYear : source.records.byYear();
      const given = span.map((year, t) => values[t] && valueIn(source.records, errorYears.get(year), source.column));
      return [{ ...index, errors: logErrors(given, values, source) }];
    });
  });
}

function valueIn(records: Records, entry: Entry | undefined, column: Column): number | null {
  return entry ? records.value(entry, column) : null;
}

interface Source {
  records: Records;
  column: Column;
}

/** The column of errors that names this index, that has its header in another file, or that can belong to no other. */
function errorsOf(index: Column, records: Records, all: Records[]): Source | undefined {
  const sources = all.flatMap((some) => columnsWith(some.sheet, 'se').map((column) => ({ records: some, column })));
  const alone = columnsWith(records.sheet, 'index').length === 1;
  return (
    sources.find(({ column }) => subjectOfError(column) === index.words) ??
    sources.find(
      (source) => alone && source.records === records && /^(index|cpue|survey|)$/.test(subjectOfError(source.column)),
    )
  );
}

function logErrors(
  given: (number | null)[],
  values: (number | null)[],
  { records, column }: Source,
): (number | null)[] {
  const large = given.some((error) => error !== null && error > LARGEST_LOG_ERROR);
  const isCv = /(^| )cv( |$)/.test(column.words);
  const inPercent = isCv && (column.text.includes('%') || given.every((error) => !error || error > LARGEST_LOG_ERROR));
  const scale = inPercent ? 'percent' : isCv ? 'share' : large ? 'natural' : 'log';
  if (!records.notes.some((note) => note.says === 'errorScale' && note.scale === scale))
    records.notes.push({ says: 'errorScale', scale });
  return given.map((error, t) => {
    if (error === null || (!isCv && !large)) return error;
    const cv = error / (inPercent ? 100 : isCv ? 1 : (values[t] ?? NaN));
    return Math.sqrt(Math.log1p(cv * cv));
  });
}

function indexFromEffort(all: Records[], catches: Pick<CatchSeries, 'years' | 'catch'>): IndexSeries[] {
  const records = all.find(({ sheet }) => columnsWith(sheet, 'effort').length > 0);
  if (!records) return [];
  records.notes.push({ says: 'indexFromEffort' });
  const byYear = records.byYear();
  const values = catches.years.map((year, t) => {
    const entry = byYear.get(year);
    const effort = entry && records.total(entry, columnsWith(records.sheet, 'effort'));
    return effort && catches.catch[t] > 0 ? catches.catch[t] / effort : null;
  });
  return [{ name: 'catch per effort', values, isCatchRate: true }];
}

function lacksIndex(all: Records[]): InputError {
  const where = listed(all.map(({ sheet }) => sheet.name));
  const why = 'Catches alone cannot tell a large stock lightly fished from a small one nearly gone.';
  if (all.some(({ sheet }) => columnsWith(sheet, 'index').length > 0)) {
    return new InputError(
      `Too few rows: the index in ${where} has under ${FEWEST_VALUES} values for this stock. ${why}`,
    );
  }
  const spare = all.flatMap(({ sheet }) =>
    sheet.columns.filter((column) => column.text && !column.role && holdsNumbers(sheet, column)),
  );
  const mend = spare.length > 0 ? ` If ${columnNames(spare)} is one, name it with --index.` : '';
  return new InputError(
    `${where} has catches but no index of abundance. ${why} Add CPUE, a survey or the effort, as a column or a second file.${mend}`,
  );
}
