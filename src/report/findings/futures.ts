/** The charts of simulated strategies, which comparing, optimising and advising all show. */
import type { StrategyResult } from '../../analyses/strategies.js';
import { capitalised, percent } from '../../format.js';
import { present } from '../../note.js';
import type { Closure } from '../../optimizers/tuning/closure.js';
import type { Bands, Paths } from '../../simulation/simulate.js';
import type { Axis, Colour, Mark, Panels, Plot, Series } from '../findings.js';
import type { Assumptions, ResultHeader } from '../results.js';
import { amount, amountAxis } from './words.js';

export interface Simulated extends ResultHeader {
  setting: Assumptions;
  goal?: { risk: number };
  closure?: Closure;
}

export function timeAxis({ setting, units }: Simulated): Axis {
  return { label: setting.firstYear === null ? capitalised(units.season) : 'Year', format: 'plain' };
}

/** Where a series lies in time. In calendar years, a stock is that at the start of the year. */
function timesOf({ setting }: Simulated, values: number[], of: 'stock' | 'catch' | 'risk'): number[] {
  const first = setting.firstYear === null ? Number(of !== 'stock') : setting.firstYear + Number(of === 'risk');
  return values.map((_, t) => first + t);
}

export function limitText({ setting, units }: Simulated): string {
  return setting.limitShare === null
    ? amount(setting.limit, units)
    : `${percent(setting.limitShare)} of the unfished stock`;
}

/** A fit knows a stock's share of its unfished size far better than its weight, so its charts show the share. */
function stockView(result: Simulated): { pick: (paths: Paths) => Bands; axis: Axis; marks: Mark[] } {
  const { limit, limitShare, reference } = result.setting;
  const unit = limitShare === null ? 1 : reference.unfished;
  const { threshold = 0 } = reference;
  const isThreshold = Math.abs(threshold - limit) <= 0.01 * limit;
  return {
    pick: (paths) => (limitShare === null ? paths.stock : paths.depletion),
    axis:
      limitShare === null
        ? amountAxis('Stock', result.units)
        : { label: 'Stock (% of unfished)', format: 'percent', min: 0 },
    marks: present<Mark>(
      { axis: 'y', at: limitShare ?? limit, label: isThreshold ? 'Limit and threshold' : 'Limit', tone: 'bad' },
      threshold > limit && !isThreshold && { axis: 'y', at: threshold / unit, label: 'Threshold', tone: 'care' },
    ),
  };
}

export function fanSeries(x: number[], bands: Bands, colour: Colour): Series[] {
  const median: Series = { name: 'Median', style: 'line', x, y: bands.median, colour, quiet: true };
  if (bands.samples.length === 1) return [median];
  return [
    { name: '90% of futures', style: 'band', x, y: bands.p5, upper: bands.p95, colour, quiet: true },
    { name: '50% of futures', style: 'band', x, y: bands.p25, upper: bands.p75, colour, quiet: true },
    median,
    ...bands.samples.map((y, i): Series => ({
      name: `Future ${i + 1}`,
      style: 'thin',
      x,
      y,
      colour: 'ink',
      quiet: true,
      onRequest: true,
    })),
  ];
}

export function fanCaption({ setting }: Pick<Simulated, 'setting'>): string | undefined {
  return setting.replicates > 1 ? 'The line is the median. The bands hold half and 90% of the futures.' : undefined;
}

function lastQuotaMarks({ setting: { lastQuota } }: Simulated): Mark[] {
  return lastQuota ? [{ axis: 'y', at: lastQuota, label: 'Before', tone: 'plain' }] : [];
}

function isBrief(strategy: StrategyResult): boolean {
  return strategy.rule !== 'schedule' || strategy.steps.length <= 3;
}

/** Where a short schedule changes its rule, and where a run of unusual seasons begins. */
function eventMarks(result: Simulated, strategy: StrategyResult): Mark[] {
  const at = (season: number): number => (result.setting.firstYear ?? 0) + season - 1;
  const steps = strategy.rule === 'schedule' && isBrief(strategy) ? strategy.steps : [];
  const { shock } = { ...result.setting.noise, ...strategy.noise };
  return present<Mark>(
    ...steps
      .slice(1)
      .map(
        ({ from, when }) =>
          from && !when && { axis: 'x' as const, at: at(from), label: 'New rule', tone: 'plain' as const },
      ),
    shock && {
      axis: 'x',
      at: at(shock.from),
      label: `${shock.factor < 1 ? 'Poor' : 'Good'} ${result.units.season}`,
      tone: 'care',
    },
  ).filter((mark) => mark.at < at(result.setting.seasons));
}

/** One fan chart a strategy, all on one scale. */
export function fanPanels(
  result: Simulated,
  strategies: readonly StrategyResult[],
  of: 'stock' | 'catch',
  colours?: number[],
): Panels {
  const view =
    of === 'stock'
      ? stockView(result)
      : { pick: (paths: Paths) => paths.catch, axis: amountAxis('Catch', result.units), marks: lastQuotaMarks(result) };
  const max = Math.max(...strategies.flatMap((strategy) => view.pick(strategy).p95), ...view.marks.map(({ at }) => at));
  return {
    kind: 'panels',
    title: capitalised(of),
    caption: fanCaption(result),
    charts: strategies.map((strategy, i) => {
      const bands = view.pick(strategy);
      const series = fanSeries(timesOf(result, bands.median, of), bands, colours?.[i] ?? i);
      return {
        kind: 'plot',
        title: strategy.name,
        x: timeAxis(result),
        y: { ...view.axis, max },
        series,
        marks: [...view.marks, ...(of === 'stock' ? eventMarks(result, strategy) : [])],
      };
    }),
  };
}

/** All medians in one chart, with the band of the one in `focus`. */
export function stockOverview(result: Simulated, strategies: readonly StrategyResult[], focus = -1): Plot {
  const { pick, axis, marks } = stockView(result);
  const x = timesOf(result, pick(strategies[0]).median, 'stock');
  const bands = focus >= 0 && result.setting.replicates > 1 ? pick(strategies[focus]) : undefined;
  return {
    kind: 'plot',
    title: 'The stock under each option',
    caption:
      present(
        result.setting.replicates > 1 && 'Lines are medians.',
        bands && `The band holds 90% of the futures under “${strategies[focus].name}”.`,
      ).join(' ') || undefined,
    x: timeAxis(result),
    y: axis,
    series: present<Series>(
      bands && { name: '90% of futures', style: 'band', x, y: bands.p5, upper: bands.p95, colour: focus, quiet: true },
      ...strategies.map((strategy, i): Series => ({
        name: strategy.name,
        style: 'line',
        x,
        y: pick(strategy).median,
        colour: i,
      })),
    ),
    marks,
  };
}

export function riskPlot(result: Simulated, strategies: readonly StrategyResult[], goal: number): Plot {
  return {
    kind: 'plot',
    title: 'The chance of being below the limit',
    x: timeAxis(result),
    y: { label: 'Chance', format: 'percent', min: 0 },
    series: strategies.map(({ name, riskBySeason: y }, colour) => ({
      name,
      style: 'line',
      x: timesOf(result, y, 'risk'),
      y,
      colour,
    })),
    marks: [{ axis: 'y', at: goal, label: 'Goal', tone: 'bad' }],
  };
}

export const KOBE_CORNERS =
  'Lower right is a healthy stock, lightly fished; upper left is a low stock, fished too hard.';

export function kobePlot(title: string, caption: string, series: Series[]): Plot {
  const x = { label: 'Stock over its MSY level', min: 0, max: 2 };
  return {
    kind: 'plot',
    title,
    caption,
    x,
    y: { label: 'Harvest fraction over its MSY level', min: 0, max: 2 },
    series,
    kobe: true,
  };
}

export function futureKobe(strategies: readonly StrategyResult[]): Plot {
  return kobePlot(
    'Kobe plot of the options',
    `Each path ends at its ring. ${KOBE_CORNERS}`,
    strategies.flatMap(({ name, kobe: { stock, fraction } }, colour): Series[] => {
      // A vanishing stock is fished at many times its MSY rate, which would squeeze every other path into a corner.
      const y = fraction.map((value) => Math.min(value, 4));
      return [
        { name, style: 'path', x: stock, y, colour },
        { name: `${name}, last`, style: 'rings', x: stock.slice(-1), y: y.slice(-1), colour, quiet: true },
      ];
    }),
  );
}
