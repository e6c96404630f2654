/** Which column holds an index's errors, and on what scale. */
import { figure } from '../format.js';
import { InputError } from '../input-error.js';
import { mean, median } from '../numerics/statistics.js';
import { subjectOfError } from './headers.js';
import type { ErrorScale, TableNote } from './notes.js';
import { textOf } from './numbers.js';
import type { Records } from './records.js';
import { columnsWith, quoted, sampleOf, type Column, type Entry } from './sheet.js';
import { anyWord, either, mentions, whole } from './words.js';

export interface ErrorSource {
  records: Records;
  column: Column;
}

/** An index with the errors that its table gives, year by year. */
export interface GivenErrors {
  source: ErrorSource;
  values: (number | null)[];
  errors: (number | null)[];
}

/** No survey's log has a typical error above the first, and no survey is as precise as the second share of itself. */
const LARGEST_ERROR = 1.5;
const LEAST_SHARE = 0.01;
/** Readings that differ by less than this factor, as for an index scaled to 1, are not worth a question. */
const HARMLESS = 1.5;

const ANY_INDEX = whole(`${either('index', 'survey', 'catchRate')}|`);

/** The column of errors that names this index, that follows it, or that can belong to no other. */
export function errorsOf(index: Column, records: Records, all: Records[]): ErrorSource | undefined {
  const sources = all.flatMap((some) => columnsWith(some.sheet, 'se').map((column) => ({ records: some, column })));
  const measures = columnsWith(records.sheet, 'index', 'catch', 'effort');
  const before = ({ at }: Column): Column | undefined => measures.findLast((column) => column.at < at);
  const own = sources.filter(
    ({ records: some, column }) => some === records && (column.chosen || ANY_INDEX.test(subjectOfError(column))),
  );
  const isOfCatch = ({ column }: ErrorSource): boolean =>
    !column.chosen && subjectOfError(column) === '' && before(column)?.at === column.at - 1 && column.at < index.at;
  const alone = columnsWith(records.sheet, 'index').length === 1;
  return (
    sources.find(({ column }) => subjectOfError(column) === index.words) ??
    own.find(({ column }) => before(column) === index && (alone || own.length > 1 || column.chosen)) ??
    own.find((source) => alone && !isOfCatch(source))
  );
}

/** A year's error. One value in a whole column stands for all years, as in MSEtool's sheets. */
export function errorIn({ records, column }: ErrorSource, entries: Entry[]): number | null {
  const lines = sampleOf(records.sheet, column).length === 1 ? records.entries : entries;
  const given = lines.flatMap((entry) => records.value(entry, column) ?? []);
  return given.length > 0 ? mean(given) : null;
}

/** All standard errors of a table are taken to be on one scale, so any index that rules a scale out settles it. */
export function scaleOf(one: GivenErrors, all: GivenErrors[], warnings: TableNote[]): ErrorScale {
  const { records, column } = one.source;
  const typical = ({ errors }: GivenErrors): number => median(errors.flatMap((error) => error || []));
  const isCv = ({ source }: GivenErrors): boolean => anyWord('cv').test(source.column.words);
  if (isCv(one)) {
    const hasSigns = sampleOf(records.sheet, column).some((cell) => textOf(cell).endsWith('%'));
    // A cell formatted as a percentage holds a share, whatever its header says.
    return !hasSigns && typical(one) > (column.text.includes('%') ? 1 : LARGEST_ERROR) ? 'percent' : 'share';
  }
  const { seScale } = records.options;
  if (seScale) return seScale;
  if (anyWord('log|ln').test(column.words)) return 'log';
  const share = ({ errors, values }: GivenErrors): number =>
    median(errors.flatMap((error, t) => (error && values[t] ? error / values[t] : [])));
  const alike = all.filter((other) => !isCv(other) && other.source.records === records);
  if (alike.some((other) => typical(other) > LARGEST_ERROR)) return 'natural';
  if (alike.some((other) => share(other) < LEAST_SHARE || share(other) > LARGEST_ERROR)) return 'log';
  const differing = alike.find((other) => Math.abs(Math.log(share(other) / typical(other))) > Math.log(HARMLESS));
  if (!differing) return 'log';
  if (columnsWith(records.sheet, 'index').length === 0) {
    if (one === differing) warnings.push({ says: 'errorsAsJabba', sheet: records.sheet.name });
    return 'log';
  }
  throw new InputError(
    `is needed (log or natural): in ${records.sheet.name}, the errors under ${quoted(differing.source.column.text)} could be on the log scale ` +
      `(a CV near ${figure(typical(differing), 2)}) or in the index's own unit (a CV near ${figure(share(differing), 2)})`,
    'read.seScale',
  );
}

export function logErrors({ errors, values }: GivenErrors, scale: ErrorScale): (number | null)[] {
  return errors.map((error, t) => {
    if (error === null || scale === 'log') return error;
    const cv = error / { percent: 100, share: 1, natural: values[t] ?? NaN }[scale];
    return Math.sqrt(Math.log1p(cv * cv));
  });
}

/** Errors of the catch as shares of it, from a column such as "catch CV". Those over 1 can only be in per cent or in the catch's unit. */
export function catchErrorsIn(
  all: Records[],
  { years, catch: catches }: { years: number[]; catch: number[] },
): (number | null)[] | undefined {
  const [source] = all.flatMap((records) =>
    columnsWith(records.sheet, 'se')
      .filter(
        (column) =>
          !column.chosen &&
          mentions(subjectOfError(column), 'catch') &&
          !mentions(subjectOfError(column), 'catchRate', 'index', 'survey') &&
          !records.used.has(column),
      )
      .map((column) => ({ records, column })),
  );
  if (!source) return undefined;
  const lines = source.records.linesByYear();
  const errors = years.map((year) => errorIn(source, lines.get(year) ?? []));
  const typical = median(errors.flatMap((error) => error || []));
  const isShare = anyWord('cv|log|ln').test(source.column.words) || source.column.text.includes('%');
  const isAmount = !isShare && (typical > 1 || source.records.options.seScale === 'natural');
  source.records.notes.push({ says: 'catchErrors', column: quoted(source.column.text), isAmount });
  return errors.map(
    (error, t) => error && (isAmount ? catches[t] && error / catches[t] : error / (typical > LARGEST_ERROR ? 100 : 1)),
  );
}
