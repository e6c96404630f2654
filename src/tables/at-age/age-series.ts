/** One stock's assessment at age, whatever its layout, as full tables of years by ages. */
import type { AgeQuantity, AgeSeries, SplitQuantity } from '../../estimation/series.js';
import { figure, listed } from '../../format.js';
import { InputError } from '../../input-error.js';
import { highest, range } from '../../numerics/sequences.js';
import { median } from '../../numerics/statistics.js';
import type { TableNote } from '../notes.js';
import { textOf } from '../numbers.js';
import type { Records } from '../records.js';
import { referencePoints } from '../reference-points.js';
import { columnsWith, placeOf, quoted, type Column, type Entry } from '../sheet.js';
import { wordsOf } from '../words.js';
import { yearIn } from './layouts.js';
import { AGE_QUANTITIES, ageOf, QUANTITIES, quantityNamed, SPLIT_QUANTITIES } from './quantities.js';

const MOST_YEARS = 300;
type Quantity = AgeQuantity | SplitQuantity;

const SHARES: Quantity[] = ['maturity', 'shareOfF', 'shareOfM', 'landingsFraction'];
const isSplit = (quantity: Quantity): boolean => SPLIT_QUANTITIES.includes(quantity as SplitQuantity);

interface Found {
  year: number;
  age: number;
  value: number | null;
  records: Records;
  entry: Entry;
  column: Column;
}

type Cells = Map<string, Map<string, Found>>;

const keyOf = (year: number, age: number): string => `${year} ${age}`;
const refusal = ({ records, entry, column }: Found, cause: string): InputError => records.refuse(entry, column, cause);

function gather(records: Records, cells: Cells): void {
  const { sheet } = records;
  const [[time], [ages], [slot]] = (['year', 'age', 'quantity'] as const).map((role) => columnsWith(sheet, role));
  const columns = slot ? columnsWith(sheet, 'value') : columnsWith(sheet, 'weight', ...AGE_QUANTITIES);
  for (const entry of time || ages ? records.entries : []) {
    const named = slot && quantityNamed(wordsOf(textOf(entry.cells[slot.at])));
    if (slot && !named) records.leaveOut(entry, 'otherQuantity');
    for (const column of slot && !named ? [] : columns) {
      const year = time ? records.year(entry) : (yearIn(column.text) ?? NaN);
      if (!records.takes(year)) continue;
      const age = ageOf(ages ? textOf(entry.cells[ages.at]) : column.text);
      if (age === undefined)
        throw records.refuse(entry, ages, `${quoted(entry.cells[ages.at])} is not an age. Write 3, or 10+.`);
      const quantity = named ?? column.role ?? '';
      const own = cells.get(quantity) ?? new Map<string, Found>();
      const earlier = own.get(keyOf(year, age));
      if (earlier) {
        const where = placeOf(earlier.records.sheet, earlier.entry, earlier.column);
        throw records.refuse(
          entry,
          column,
          `age ${age} of ${year} stands twice, here and in ${where}. Give one value for each year and age: one season, area and iteration.`,
        );
      }
      cells.set(
        quantity,
        own.set(keyOf(year, age), { year, age, value: records.value(entry, column), records, entry, column }),
      );
    }
  }
}

export function ageSeries(all: Records[], warnings: TableNote[]): AgeSeries {
  const cells: Cells = new Map();
  for (const records of all) gather(records, cells);
  const where = listed([...new Set(all.map(({ sheet }) => sheet.table.name))]);
  const source = (quantity: Quantity): Map<string, Found> | undefined =>
    cells.get(quantity) ?? (quantity.endsWith('Weight') && !isSplit(quantity) ? cells.get('weight') : undefined);
  const hasSplit = SPLIT_QUANTITIES.every(source);
  const isNeeded = (quantity: Quantity): boolean =>
    !quantity.startsWith('share') && !isSplit(quantity) && !(quantity === 'catchWeight' && hasSplit);
  const missing = AGE_QUANTITIES.filter((quantity) => !source(quantity) && isNeeded(quantity)).map(
    (quantity) => QUANTITIES[quantity],
  );
  if (missing.length > 0) {
    throw new InputError(
      `${where} looks like an assessment at age, but has no ${listed(
        missing.map(({ title }) => title),
        'or',
      )}. Add a column or a sheet named ${listed(missing.map(({ header }) => `"${header}"`))}.`,
    );
  }
  const known = (quantity: AgeQuantity): Found[] =>
    [...(source(quantity)?.values() ?? [])].filter(({ value }) => value !== null);
  const [fished, counted] = [known('fishingMortality'), known('numbers')];
  if (fished.length === 0 || counted.length === 0)
    throw new InputError(`${where} has no values of ${fished.length === 0 ? 'F' : 'numbers at age'} for this stock.`);
  const span = (values: number[]): number[] => {
    const distinct = [...new Set(values)];
    return range(Math.max(...distinct) - Math.min(...distinct) + 1).map((k) => Math.min(...distinct) + k);
  };
  const [years, ages] = [span(fished.map(({ year }) => year)), span(counted.map(({ age }) => age))];
  if (years.length > MOST_YEARS)
    throw new InputError(
      `${where} runs from ${years[0]} to ${years.at(-1)}, and an assessment may have ${MOST_YEARS} years at most.`,
    );
  if (ages.length < 2) throw new InputError(`${where} has one age only, and an assessment at age needs two or more.`);
  for (const { year, records, entry } of [...cells.values()].flatMap((own) => [...own.values()])) {
    if (!years.includes(year)) records.leaveOut(entry, 'noMortality', columnsWith(records.sheet, 'year').length === 0);
  }

  const tableOf = (quantity: Quantity): number[][] =>
    years.map((year) =>
      ages.map((age) => {
        const own = source(quantity);
        if (!own) return 0;
        const found = own.get(keyOf(year, age));
        const { title } = QUANTITIES[quantity];
        const zero = (other: AgeQuantity): boolean => source(other)?.get(keyOf(year, age))?.value === 0;
        const isIdle =
          (quantity === 'catchWeight' && zero('fishingMortality')) || (quantity === 'stockWeight' && zero('maturity'));
        if (typeof found?.value !== 'number') {
          if (isIdle || (isSplit(quantity) && quantity !== 'landingsFraction')) return 0;
          if (quantity === 'landingsFraction' && (zero('fishingMortality') || year < years[years.length - 1] - 10))
            return 1;
          const cause = `the ${title} of age ${age} in ${year} is missing. Every year from ${years[0]} to ${years.at(-1)} needs all ages from ${ages[0]} to ${ages.at(-1)}.`;
          throw found ? refusal(found, cause) : new InputError(`${[...own.values()][0].records.sheet.name}: ${cause}`);
        }
        if (SHARES.includes(quantity) && found.value > 1)
          throw refusal(found, `the ${title} is ${found.value}, and must be a share from 0 to 1.`);
        if (quantity === 'naturalMortality' && found.value === 0)
          throw refusal(found, 'the natural mortality must be above zero.');
        return found.value;
      }),
    );
  const wanted = AGE_QUANTITIES.filter((quantity) => hasSplit || !isSplit(quantity));
  const tables = Object.fromEntries(wanted.map((quantity) => [quantity, tableOf(quantity)])) as Record<
    Quantity,
    number[][]
  >;
  if (!source('catchWeight'))
    tables.catchWeight = tables.landingsFraction.map((row, t) =>
      row.map((landed, a) => landed * tables.landingsWeight[t][a] + (1 - landed) * tables.discardsWeight[t][a]),
    );
  const series: AgeSeries = { kind: 'at-age', years, ages, ...tables, points: referencePoints(all) };
  warnings.push(...checkCohorts(series, counted));
  return series;
}

/** State-space assessments let cohorts stray from F and M, typically by under a tenth. These are misses of the log. */
const STRAY = { typical: 0.25, biased: 0.1, single: 0.3, lastYear: Math.log(4) };

/** Each number should be last year's survivors. The last age is left out, since it may or may not be a plus group. */
function checkCohorts(
  { years, ages, numbers, fishingMortality, naturalMortality }: AgeSeries,
  counted: Found[],
): TableNote[] {
  const misses = counted.flatMap((found) => {
    const [t, a] = [found.year - years[0] - 1, found.age - ages[0] - 1];
    if (t < 0 || t >= years.length - 1 || a < 0 || a >= ages.length - 2) return [];
    const [expected, value] = [
      numbers[t][a] * Math.exp(-fishingMortality[t][a] - naturalMortality[t][a]),
      found.value ?? 0,
    ];
    const isRounding = Number.isInteger(value) && Math.abs(value - expected) <= 1;
    return { found, expected, miss: isRounding ? 0 : Math.log(value / expected) };
  });
  const worstOf = (some: typeof misses): (typeof misses)[number] | undefined =>
    highest(some, ({ miss }) => Math.min(Math.abs(miss), 99));
  const described = ({ found, expected }: (typeof misses)[number]): string =>
    `the number at age ${found.age} in ${found.year} is ${figure(found.value ?? 0, 5)}, but F and M leave ${figure(expected)} of the year before`;
  const [worst, latest] = [worstOf(misses), worstOf(misses.filter(({ found }) => found.year === years.at(-1)))];
  if (!worst) return [];
  const typical = median(misses.map(({ miss }) => Math.abs(miss)));
  if (typical > STRAY.typical || Math.abs(median(misses.map(({ miss }) => miss))) > STRAY.biased) {
    throw refusal(
      worst.found,
      `${described(worst)}, and most numbers do not follow from F and M. Check that they are the stock's, not the catch's, and that F is an instantaneous rate.`,
    );
  }
  if (latest && Math.abs(latest.miss) > STRAY.lastYear)
    throw refusal(latest.found, `${described(latest)}. The forecast starts from it, so correct it.`);
  if (Math.abs(worst.miss) <= STRAY.single + 7 * typical) return [];
  const { records, entry, column } = worst.found;
  return [
    {
      says: 'strayCohort',
      place: placeOf(records.sheet, entry, column),
      year: worst.found.year,
      age: worst.found.age,
      value: worst.found.value ?? 0,
      expected: worst.expected,
    },
  ];
}
