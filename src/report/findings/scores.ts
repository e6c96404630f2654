/** The tables of simulated strategies. */
import type { StrategyResult } from '../../analyses/strategies.js';
import { capitalised, percent } from '../../format.js';
import { present } from '../../note.js';
import { isClosure } from '../../simulation/rules/catalogue.js';
import { DEFAULT_DISCOUNT } from '../../simulation/tally.js';
import type { Block, Column, Table } from '../findings.js';
import { riskPlot, type Simulated } from './futures.js';
import { closureRisk, riskColumn, riskNote } from './risk.js';
import { measured, parametersText, ruleSentence } from './words.js';

export function scoreTable(result: Simulated, strategies: readonly StrategyResult[], highlight?: number): Table {
  const { units, setting, bar } = result;
  const columns: [Column, (strategy: StrategyResult) => number | null][] = [
    [{ label: measured('First catch', units) }, (strategy) => strategy.catch.median[0]],
    [{ label: measured('Mean catch', units), better: 'high' }, ({ metrics }) => metrics.meanCatch],
    [riskColumn('Risk', bar, strategies), ({ metrics }) => metrics.risk],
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
    note: `${riskNote(result)}${strategies.some(isClosure) ? '' : ` With no fishing it is ${closureRisk(result)}.`}`,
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
      share('Time below the limit'),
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
export function strategyDetails(result: Simulated, strategies: readonly StrategyResult[]): Block[] {
  const risk = result.setting.replicates > 1 && riskPlot(result, strategies);
  return present<Block>(
    rulesTable(result, strategies),
    risk,

    detailTable(result, strategies),
  );
}
