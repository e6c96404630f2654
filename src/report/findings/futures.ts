/** The tables and charts of simulated strategies, which comparing, optimising and advising all show. */
import { capitalised, figure, listed, percent } from '../../numerics/format.js';
import type { Closure } from '../../optimizers/tuning/closure.js';
import type { Bands, Paths } from '../../simulation/simulate.js';
import { DEFAULT_DISCOUNT } from '../../simulation/tally.js';
import type { Noise } from '../../simulation/world.js';
import type { ResultHeader } from '../../study/result.js';
import type { Setting } from '../../study/stage.js';
import type { StrategyResult } from '../../study/strategies.js';
import type { Axis, Block, Colour, Column, Mark, Panels, Plot, Section, Series, Table } from '../findings.js';
import {
  amount,
  amountAxis,
  measured,
  modelText,
  modelTitle,
  parametersText,
  present,
  ruleSentence,
  seasonsText,
  text,
  verdictCaveat,
} from './words.js';
import { readingText } from './reading.js';

export interface Simulated extends ResultHeader {
  setting: Setting;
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
      threshold > 0 && !isThreshold && { axis: 'y', at: threshold / unit, label: 'Threshold', tone: 'care' },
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
export function fanPanels(result: Simulated, strategies: readonly StrategyResult[], of: 'stock' | 'catch'): Panels {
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
      const series = fanSeries(timesOf(result, bands.median, of), bands, i);
      return {
        kind: 'plot',
        title: strategy.name,
        x: timeAxis(result),
        y: { ...view.axis, max },
        series,
        marks: [...view.marks, ...(of === 'stock' ? eventMarks(result, strategy) : [])],
        caption: of === 'stock' && isBrief(strategy) ? ruleSentence(strategy, result.units) : undefined,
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
    'Each path ends at its ring. Lower right is a healthy stock, lightly fished; upper left is a low stock, overfished.',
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

export function scoreTable(result: Simulated, strategies: readonly StrategyResult[], highlight?: number): Table {
  const { units, setting } = result;
  const columns: [Column, (strategy: StrategyResult) => number | null][] = [
    [{ label: measured('Mean catch', units), better: 'high' }, ({ metrics }) => metrics.meanCatch],
    [
      {
        label: 'Risk',
        format: 'percent',
        better: 'low',
        bound: result.closure?.case === 'natural' ? undefined : result.goal?.risk,
      },
      ({ metrics }) => metrics.risk,
    ],
    [{ label: 'Catch variability', format: 'percent', better: 'low' }, ({ metrics }) => metrics.variability],
    [
      { label: `${capitalised(units.season)}s closed`, format: 'percent', better: 'low' },
      ({ metrics }) => metrics.closed,
    ],
    [
      { label: measured(setting.replicates > 1 ? 'Median final stock' : 'Final stock', units), better: 'high' },
      ({ stock: { median } }) => (median[setting.seasons] < 1e-6 * setting.start ? 0 : median[setting.seasons]),
    ],
  ];
  if (setting.economics.price)
    columns.push([{ label: 'Discounted profit', better: 'high' }, ({ metrics }) => metrics.profit ?? null]);
  return {
    kind: 'table',
    title: 'The options',
    columns: [{ label: 'Strategy' }, ...columns.map(([column]) => column)],
    rows: strategies.map((strategy) => [strategy.name, ...columns.map(([, pick]) => pick(strategy))]),
    highlight,
    note: `Over ${seasonsText(setting.seasons, units)}. Risk is the highest chance in any ${units.season} of a stock below the limit (${limitText(result)}).`,
  };
}

function detailTable({ units, setting }: Simulated, strategies: readonly StrategyResult[]): Table {
  const share = (label: string): Column => ({ label, format: 'percent' });
  return {
    kind: 'table',
    title: 'Further scores',
    columns: [
      { label: 'Strategy' },
      share('Risk, lower'),
      share('Risk, upper'),
      share('Mean risk'),
      share('Ever below the limit'),
      share('Time in the green quadrant'),
      { label: `${capitalised(units.season)}s to the MSY level`, format: 'plain' },
      { label: measured('Discounted catch', units) },
    ],
    rows: strategies.map(({ name, metrics: m, intervals: { risk } }) => [
      name,
      risk.lower,
      risk.upper,
      m.riskMean,
      m.riskEver,
      m.green,
      m.recoverySeasons,
      m.discountedCatch,
    ]),
    note: `Lower and upper are the 95% Monte Carlo interval. Catch is discounted at ${percent(setting.economics.discount ?? DEFAULT_DISCOUNT)} a ${units.season}.`,
  };
}

function rulesTable({ units }: Simulated, strategies: readonly StrategyResult[]): Table {
  const described = (strategy: StrategyResult): string => {
    const own = { ...strategy.model, ...strategy.noise, start: strategy.start };
    const changes = parametersText(own);
    return ruleSentence(strategy, units) + (changes ? ` Here ${changes}.` : '');
  };
  const rows = strategies.map((strategy) => [strategy.name, described(strategy)]);
  return { kind: 'table', title: 'What each strategy does', columns: [{ label: 'Strategy' }, { label: 'Rule' }], rows };
}

/** What follows the fan charts. */
export function strategyDetails(result: Simulated, strategies: readonly StrategyResult[], goal: number): Block[] {
  const risk = result.setting.replicates > 1 && riskPlot(result, strategies, goal);
  return present<Block>(
    rulesTable(result, strategies),
    risk,
    result.setting.reference.msy > 0 && futureKobe(strategies),
    detailTable(result, strategies),
  );
}

export function noiseText(noise: Noise, result: ResultHeader): string {
  const { process: spread, autocorrelation, observation, implementation, lag, surveyBias, catchBias, shock } = noise;
  const parts = present(
    spread &&
      `process error of ${percent(spread)}${autocorrelation ? ` (autocorrelation ${autocorrelation.toFixed(2)})` : ''}`,
    observation && `survey error of ${percent(observation)}`,
    implementation && `catches that miss the quota by ${percent(implementation)}`,
    lag && `a survey that is ${seasonsText(lag, result.units)} late`,
    surveyBias && `a survey that shows ${figure(surveyBias)} times the stock`,
    catchBias && `catches of ${figure(catchBias)} times the quota`,
    shock &&
      `${seasonsText(shock.seasons, result.units)} from number ${shock.from} that leave ${percent(shock.factor)} of the usual stock`,
  );
  return parts.length > 0 ? listed(parts) : 'no noise';
}

/** `withReading` is off for a report that has a section of its own on the data. */
export function assumptionsSection(result: Simulated, withReading = true): Section {
  const { setting, units } = result;
  const { reference, source, replicates } = setting;
  const curves = listed(setting.types.map(modelTitle));
  const readings = withReading && setting.fit ? readingText(setting.fit.reading) : [];
  const typical = source === 'given' ? '' : 'typically ';
  const items = present(
    result.notes,
    source === 'given' && modelText(setting.model),
    source === 'fitted' &&
      `Each future has its own draw of the parameters and of today's stock from the fit (${curves}).`,
    source === 'several' && `The futures are shared among the study's models (${curves}) by their weights.`,
    `The stock ${typical}starts at ${amount(setting.start, units)}.`,
    reference.msy > 0 &&
      `Unfished it is ${amount(reference.unfished, units)}. MSY is ${amount(reference.msy, units)}, from ${percent(reference.fractionAtMsy)} of a stock of ${amount(reference.stockAtMsy, units)}.`,
    `The limit is ${limitText(result)}. At most ${percent(setting.maxFraction)} of the stock can be caught in a ${units.season}.`,
    `${replicates > 1 ? `${figure(replicates, 7)} futures` : 'One run'} of ${seasonsText(setting.seasons, units)}, ${typical}with ${noiseText(setting.noise, result)}.`,
    setting.assumed.length > 0 && `Assumed, since the data do not tell: ${listed(setting.assumed)}.`,
  );
  return { heading: 'Assumptions', blocks: [{ kind: 'list', items: [...items, ...readings] }] };
}

export function fitCaveat({ setting: { fit } }: Simulated): string | undefined {
  return fit ? verdictCaveat(fit) : undefined;
}

export function readingBlocks({ setting: { fit } }: Simulated): Block[] {
  return fit ? readingText(fit.reading).map(text) : [];
}

/** The caveat that goes with any simulation. */
export function modelCaveat({ setting }: Simulated): string {
  if (setting.replicates === 1)
    return 'This run has no noise, so each risk is 0% or 100%. Add noise to the study to see real chances.';
  if (setting.source === 'fitted')
    return 'The future is taken to be as productive as the past, and the quota to be kept.';
  return 'The model and its parameters are taken as given. The risks leave out any doubt about them.';
}
