/** Catch and effort period by period within one season. */
import type { DepletionSeries } from '../estimation/series.js';
import { listed } from '../format.js';
import { InputError } from '../input-error.js';
import { highest } from '../numerics/sequences.js';
import { remedy } from '../remedy.js';
import type { TableNote } from './notes.js';
import { looksNumeric, roughValue, textOf } from './numbers.js';
import type { Records } from './records.js';
import { columnNames, columnsWith, quoted } from './sheet.js';
import { mentions } from './words.js';

const MOST_PERIODS = 2000;
/** In days. Dates further apart are of different seasons. */
const LONGEST_PAUSE = 150;
const DAY = 86_400_000;

export function depletionSeries(all: Records[], warnings: TableNote[]): DepletionSeries {
  if (all.length > 1)
    throw new InputError(
      'A depletion survey is read from one table. Give one file.',
      undefined,
      remedy('Of a workbook, choose one with', 'read.sheet'),
    );
  const [records] = all;
  const { sheet, entries } = records;
  const [catches, efforts, [rate], [year], [period]] = (['catch', 'effort', 'index', 'year', 'period'] as const).map(
    (role) => columnsWith(sheet, role),
  );
  const time = period ?? year;
  const isEven = efforts.length === 0 && !rate && time !== undefined && mentions(time.words, 'pass');
  if (catches.length === 0 || (efforts.length === 0 && !rate && !isEven)) {
    const lacking = catches.length === 0 ? 'catch' : 'effort';
    throw new InputError(
      `is needed: no column is named as the ${lacking} (${sheet.name} has ${columnNames(sheet.columns)})`,
      ['read', lacking],
    );
  }
  if (entries.length > MOST_PERIODS)
    throw new InputError(`${sheet.name} has more than the ${MOST_PERIODS} periods that an estimate takes.`);
  if (efforts.length === 0) records.notes.push({ says: isEven ? 'equalEffort' : 'effortFromRate' });
  if (period) records.used.add(period);
  const years = entries.map((entry) => (period && year ? records.year(entry) : 0));

  const labels = entries.map(({ cells }, i) => (time ? textOf(cells[time.at]) : String(i + 1)));
  const periods = entries.map((entry, i) => {
    if (!labels[i]) throw records.refuse(entry, time, 'the period is missing.');
    if (labels.indexOf(labels[i]) < i) {
      if (years[labels.indexOf(labels[i])] !== years[i]) throw manySeasons(sheet.name, years);
      throw records.refuse(entry, time, `the period ${quoted(labels[i])} stands twice.`);
    }
    const caught = records.total(entry, catches);
    if (caught === null)
      throw records.refuse(entry, catches[0], 'the catch is missing. Write 0 if nothing was caught.');
    const effort = isEven
      ? 1
      : efforts.length > 0
        ? records.total(entry, efforts)
        : caught / (records.value(entry, rate) ?? NaN);
    if (effort === null || !Number.isFinite(effort) || (effort === 0 && caught > 0)) {
      throw records.refuse(entry, efforts[0] ?? rate, 'the effort is missing or zero, so there is no catch rate.');
    }
    return { label: labels[i], caught, effort, order: i };
  });

  const times = timesOf(labels);
  if (times) {
    periods.sort((a, b) => years[a.order] - years[b.order] || times[a.order] - times[b.order]);
    const steps = periods.slice(1).map(({ order }, i) => ({
      gap: times[order] - times[periods[i].order],
      isNewYear: years[order] > years[periods[i].order],
    }));
    // One season may run over the new year, and then its weeks start again from a lower number.
    if (new Set(years).size > 2 || steps.some(({ gap, isNewYear }) => isNewYear && gap > 1))
      throw manySeasons(sheet.name, years);
    const gaps = steps.flatMap(({ gap, isNewYear }) => (isNewYear ? [] : gap));
    if (!period && Math.max(...gaps) > LONGEST_PAUSE && labels.every((label) => !looksNumeric(label)))
      throw manySeasons(
        sheet.name,
        entries.map((entry) => records.year(entry)),
      );
    if (Math.max(...gaps) > 1.5 * Math.min(...gaps)) {
      warnings.push({ says: 'unevenPeriods' });
    }
  }
  return {
    kind: 'depletion',
    periods: periods.map(({ label }) => label),
    catch: periods.map(({ caught }) => caught),
    effort: periods.map(({ effort }) => effort),
  };
}

function manySeasons(name: string, years: number[]): InputError {
  return new InputError(
    `is needed: ${name} holds the seasons of ${listed([...new Set(years)], 'and', 8)}, and an estimate is of one`,
    'read.years',
  );
}

/** Labels as numbers or days. Where day and month could be either way round, the reading with the shorter span holds. */
function timesOf(labels: string[]): number[] | undefined {
  const dated =
    (year: number, month: number, day: number) =>
    (label: string): number => {
      const parts = /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})\b/.exec(label)?.slice(1).map(Number);
      return parts && parts[month] <= 12 && parts[day] <= 31
        ? Date.UTC(parts[year], parts[month] - 1, parts[day]) / DAY
        : NaN;
    };
  const numbered = (label: string): number => roughValue(label) ?? NaN;
  const readings = [numbered, dated(0, 1, 2), dated(2, 1, 0), dated(2, 0, 1)].map((read) => labels.map(read));
  return highest(
    readings.filter((times) => times.every(Number.isFinite)),
    (times) => Math.min(...times) - Math.max(...times),
  );
}
