import { figure } from '../../../format.js';
import { present } from '../../../note.js';
import { sum } from '../../../numerics/statistics.js';
import { levelMark, quietSeries, smallPlot } from '../../findings/advise/history.js';
import type { EmpiricalResult } from '../../results.js';
import type { Block, Column, Mark, Plot, Section, Series, Table } from '../../findings.js';

const YEARS_DRAWN = 6;

export function lengthText(value: number | null | undefined, lengths: EmpiricalResult['lengths']): string {
  return `${figure(value ?? NaN)}${lengths?.unit ? ` ${lengths.unit}` : ''}`;
}

export function indexPlot({ advice: { index } }: EmpiricalResult): Plot {
  const { years, values, recent, earlier, trigger } = index;
  const windows = present(earlier, recent).map(({ from, to, mean }): Series => ({
    ...quietSeries(`Mean of ${from}–${to}`, 'line', [from - 0.4, to + 0.4], [mean, mean]),
    colour: 1,
  }));
  return smallPlot(
    recent ? 'Index, and the two means of r' : 'Index',
    [quietSeries(index.name, 'path', years, values), ...windows],
    [levelMark(trigger, 'Trigger', 'bad')],
  );
}

export function meanLengthPlot({ lengths }: EmpiricalResult): Plot | undefined {
  if (!lengths) return undefined;
  const years = lengths.years.filter(({ mean }) => mean !== null);
  const plot = smallPlot(
    `Mean length${lengths.unit ? ` (${lengths.unit})` : ''}`,
    [
      quietSeries(
        'Mean length',
        'path',
        years.map(({ year }) => year),
        years.map(({ mean }) => mean ?? NaN),
      ),
    ],
    present<Mark>(lengths.reference && levelMark(lengths.reference, 'F = M')),
  );
  return { ...plot, y: { ...plot.y, min: undefined } };
}

type Lengths = NonNullable<EmpiricalResult['lengths']>;

function indicators({ years, atMaturity, linf, optimal, reference }: Lengths): Table | undefined {
  const over = (length: number | null, mark: number | null): number | null =>
    length && mark && Math.round((100 * length) / mark) / 100;
  const all: [string, number, (year: Lengths['years'][number]) => number | null][] = [
    ['Lc/Lmat', 1, (year) => over(year.atCapture, atMaturity)],
    ['L25/Lmat', 1, (year) => over(year.lowerQuartile, atMaturity)],
    ['Lmax5%/Linf', 0.8, (year) => over(year.longest, linf)],
    ['Pmega', 0.3, (year) => year.megaSpawners],
    ['Lmean/Lopt', 0.9, (year) => over(year.mean, optimal)],
    ['Lmean/L(F=M)', 1, (year) => over(year.mean, reference)],
  ];
  const known = all.filter(([, , pick]) => years.some((year) => pick(year) !== null));
  if (known.length === 0) return undefined;
  const columns = known.map(([name, good]): Column => ({
    label: `${name} (${good})`,
    format: 'ratio',
    shades: [
      { from: good, tone: 'good', label: 'Reaches the mark in brackets' },
      { to: good, tone: 'bad', label: 'Falls short of it' },
    ],
  }));
  return {
    kind: 'table',
    title: 'Length indicators',
    columns: [{ label: 'Year', format: 'plain' }, ...columns],
    rows: years.map((year) => [year.year, ...known.map(([, , pick]) => pick(year))]),
    note: 'They describe each year, and set no quota. Those on Lmat ask whether young fish are spared, Lmax5% and Pmega whether large ones are left, and those on Lmean whether fishing is near its best rate.',
  };
}

export function lengthsSection({ lengths }: EmpiricalResult): Section | undefined {
  if (!lengths) return undefined;
  const { atCapture, reference, linf, unit } = lengths;
  const shown = lengths.years.slice(-YEARS_DRAWN);
  const max = Math.max(linf ?? 0, ...shown.map((year) => year.lengths[year.lengths.length - 1]));
  const mark = (at: number | null, label: string): Mark | false =>
    at !== null && { axis: 'x', at, label, tone: 'plain' };
  const charts = shown.map(({ year, lengths: classes, numbers, mean }): Plot => ({
    kind: 'plot',
    title: `${year}${mean ? `: mean ${lengthText(mean, lengths)}` : ''}`,
    x: { label: `Length${unit ? ` (${unit})` : ''}`, min: 0, max },
    y: { label: 'Share of the fish', format: 'percent', min: 0, untitled: true },
    series: [
      quietSeries(
        'Share of the fish',
        'bars',
        classes,
        numbers.map((count) => count / sum(numbers)),
      ),
    ],
    marks: present<Mark>(mark(atCapture, 'Lc'), mark(reference, 'F = M'), mark(linf, 'Linf')),
  }));
  return {
    heading: 'The lengths',
    blocks: present<Block>({ kind: 'panels', title: 'Fish at length', charts, small: true }, indicators(lengths)),
  };
}
