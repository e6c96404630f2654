/** What follows an advice sheet: the Kobe II matrix, the decision table, and collapse beside recovery. */
import { COLLAPSE_SHARE } from '../../../analyses/advise/collapse.js';
import type { Scenario } from '../../../analyses/advise/scenarios.js';
import { figure, listed, percent } from '../../../format.js';
import { present } from '../../../note.js';
import { range } from '../../../numerics/sequences.js';
import { HELD_SEASONS, STATE_SEASONS } from '../../../simulation/held-quota.js';
import type { Column, Mark, Plot, Section, Series, Shade, Table } from '../../findings.js';
import { isSalmon } from '../../kinds/salmon/sheet.js';
import { fanPanels } from '../futures.js';
import { isClosure } from '../recommendation.js';
import { amount, amountAxis, measured, seasonsText } from '../words.js';
import { limitOverMsy } from './history.js';
import type { Advised } from './quota.js';
import { quotaDigits } from './scenarios.js';

const STATES = ['Poor', 'Middle', 'Good'];

/** A row for each quota, from the lowest, under the names of all options that have it. */
function byQuota({ scenarios }: Advised): Scenario[] {
  const shown = (row: Scenario): string => figure(row.quota, quotaDigits(row));
  return scenarios
    .filter((row) => scenarios.find((other) => shown(other) === shown(row)) === row)
    .map((row) => ({
      ...row,
      name: scenarios
        .filter((other) => shown(other) === shown(row))
        .map(({ name }) => name)
        .join('; '),
    }))
    .sort((a, b) => a.quota - b.quota);
}

function optionTable(
  result: Advised,
  title: string,
  columns: Column[],
  cellsOf: (row: Scenario) => (number | null)[],
  note: string,
): Table {
  const rows = byQuota(result);
  return {
    kind: 'table',
    title,
    columns: [{ label: 'Option' }, { label: measured('Quota', result.units) }, ...columns],
    rows: rows.map((row) => [row.name, row.quota, ...cellsOf(row)]),
    digits: rows.map(quotaDigits),
    highlight: rows.findIndex(({ quota }) => quota === result.scenarios[0].quota),
    note,
  };
}

function kobeMatrix(result: Advised): Table {
  const { fit, advice } = result;
  const shades: Shade[] = [
    { from: 0.595, tone: 'good', label: '60% or more' },
    { to: 0.4949, tone: 'bad', label: 'Under 50%' },
  ];
  const seasons = [0, 1, 2, 3, 4, 6, HELD_SEASONS - 1];
  return optionTable(
    result,
    'The chance of a healthy stock and no overfishing',
    seasons.map((t) => ({ label: String((advice.year ?? 1) + t), format: 'percent', shades })),
    ({ held }) => seasons.map((t) => held?.green[t] ?? null),
    `If the quota is held every year, whatever later surveys show. Healthy is at or above the ${fit.kind === 'at-age' ? 'trigger' : 'MSY level'} at the start of the year, and overfishing is F above Fmsy.`,
  );
}

/** The healthy level and the limit, in the unit that a scenario's stocks are in. */
function levelsOf(result: Advised): { healthy: Mark; limit: Mark } {
  const { fit, setting } = result;
  const [healthy, limit] =
    fit.kind === 'at-age' ? [fit.points.trigger.value, setting.limit] : [1, limitOverMsy(setting)];
  return {
    healthy: { axis: 'y', at: healthy, label: fit.kind === 'at-age' ? 'Trigger' : 'MSY level', tone: 'plain' },
    limit: { axis: 'y', at: limit, label: 'Limit', tone: 'bad' },
  };
}

function heldPlot(result: Advised): Plot {
  const { scenarios, advice, fit, units } = result;
  const x = range(HELD_SEASONS + 1).map((t) => (advice.year ?? 0) + t);
  const shown = scenarios.filter(
    ({ name, proposed }, i) => i === 0 || proposed || name === 'Last catch' || name === 'Closure',
  );
  return {
    kind: 'plot',
    title: 'The stock if a quota is held',
    caption: 'Lines are medians.',
    x: { label: 'Year', format: 'plain' },
    y: fit.kind === 'at-age' ? amountAxis('Spawning biomass', units) : { label: 'B/Bmsy', min: 0 },
    series: shown.map(({ name, held, proposed }, i): Series => ({
      name,
      style: i === 0 || proposed ? 'line' : 'dashed',
      x,
      y: held?.stock ?? [],
      colour: [1, 0][i] ?? i,
    })),
    marks: Object.values(levelsOf(result)),
  };
}

function decisionTable(result: Advised): Table {
  const {
    scenarios: [{ states }],
    advice,
    fit,
    units,
  } = result;
  const groups =
    'The poor state is the lowest quarter of the estimates, the middle state the middle half, and the good state the highest quarter';
  if (isSalmon(result)) {
    const { lower, upper } = result.advice.escapementRange;
    const shades: Shade[] = [
      { from: lower, to: upper, tone: 'good', label: 'Within the goal’s range' },
      { to: lower, tone: 'bad', label: 'Under it' },
    ];
    return optionTable(
      result,
      measured('Spawners left after each quota', units),
      states.map(({ today }, k) => ({ label: `${STATES[k]} run, of ${figure(today)}`, digits: 3, shades })),
      (row) => row.states.map(({ next }) => next),
      `If the quota is taken whatever the run. ${groups}.`,
    );
  }
  const { healthy, limit } = levelsOf(result);
  const shades: Shade[] = [
    { from: healthy.at, tone: 'good', label: `At the ${fit.kind === 'at-age' ? 'trigger' : 'MSY level'} or above` },
    { to: limit.at, tone: 'bad', label: 'Below the limit' },
  ];
  const look: Partial<Column> = fit.kind === 'at-age' ? { digits: 3 } : { format: 'ratio' };
  const today = states.map((state) => (fit.kind === 'at-age' ? figure(state.today) : state.today.toFixed(2)));
  return optionTable(
    result,
    fit.kind === 'at-age' ? measured('Spawning biomass after each quota', units) : 'B/Bmsy after each quota',
    STATES.flatMap((state) =>
      [1, STATE_SEASONS].map((t) => ({ label: `${state}: ${(advice.year ?? 0) + t}`, shades, ...look })),
    ),
    (row) => row.states.flatMap(({ next, later }) => [next, later]),
    `Medians, after one year of that row’s catch and after ${STATE_SEASONS}. ${groups}. In ${advice.year} they stand at ${listed(today)}.`,
  );
}

function collapseSection(result: Advised): Section | undefined {
  const { collapse, recommended, advice, setting, units } = result;
  if (!collapse || collapse.rule !== 'quota' || !recommended) return undefined;
  const isLast = collapse.quota === advice.lastCatch;
  const pair = [
    {
      ...collapse,
      name: `${isLast ? 'The last catch, ' : ''}${amount(collapse.quota, units)}${isLast ? ',' : ''} every ${units.season}`,
    },
    { ...recommended, name: isClosure(recommended) ? 'Closure' : 'Following the advised rule' },
  ];
  const panels = fanPanels(result, pair, 'stock', [1, 0]);
  const why = isLast
    ? ''
    : ` The quota on the left is about the least that leaves ${percent(COLLAPSE_SHARE)} of them below the limit after ${seasonsText(setting.seasons, units)}.`;
  return {
    heading: 'Collapse beside recovery',
    blocks: [{ ...panels, title: 'The same stock in the same futures', caption: `${panels.caption ?? ''}${why}` }],
  };
}

export function outlookSections(result: Advised): Section[] {
  return present<Section>(
    !isSalmon(result) && { heading: 'Kobe II matrix', blocks: [kobeMatrix(result), heldPlot(result)] },
    { heading: 'Decision table', blocks: [decisionTable(result)] },
    collapseSection(result),
  );
}
