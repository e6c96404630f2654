import { capitalised, counted, listed, percent } from '../../format.js';
import { present } from '../../note.js';
import type { Estimate } from '../../numerics/statistics.js';
import type { Block, Column, Findings, Section, Table } from '../findings.js';
import type { AllStocksResult, StockSummary } from '../results.js';
import { heading, measured } from './words.js';

export function allStocksFindings(result: AllStocksResult): Findings {
  const { stocks, hindcast } = result;
  const verdicts = (['usable', 'use with care', 'not usable', null] as const).flatMap((verdict) => {
    const count = stocks.filter((stock) => stock.verdict === verdict).length;
    return count > 0
      ? `${count} ${verdict === 'use with care' ? 'to use with care' : (verdict ?? 'that could not be fitted')}`
      : [];
  });
  return {
    ...heading(result, hindcast ? 'forecasts tested' : 'all stocks'),
    answer: present(
      hindcast &&
        `With the last ${counted(hindcast.years, 'year')} of ${counted(hindcast.stocks, 'stock')} held back, ${percent(hindcast.coverage)} of ${hindcast.outcomes} outcomes ` +
          `fell inside their 90% interval. The median forecast beat repeating the last index for ${percent(hindcast.beatsLastValue)} of the stocks.`,
      `${counted(stocks.length, 'stock')}: ${listed(verdicts)}.`,
    ),
    figures: [],
    decision: [summaryTable(result)],
    caveats: [
      'Each stock was run with the same settings and no knowledge of its biology. Look at one by itself before acting on it.',
    ],
    sections: present<Section>(hindcast && { heading: 'Hindcast', blocks: hindcastBlocks(stocks) }),
  };
}

function summaryTable({ stocks, units }: AllStocksResult): Table {
  const usable = (pick: (stock: StockSummary) => Estimate | null | undefined) => (stock: StockSummary) =>
    stock.reason ? null : (pick(stock)?.estimate ?? null);
  const isSalmon = stocks.some(({ run }) => run);
  const numbers: [Column, (stock: StockSummary) => number | null][] = [
    [{ label: measured('Last catch', units) }, ({ lastCatch }) => lastCatch],
    [{ label: measured('Expected run', units) }, usable(({ run }) => run)],
    [{ label: measured('Escapement goal', units) }, ({ escapementGoal }) => escapementGoal ?? null],
    [{ label: measured('Quota', units), digits: isSalmon ? 6 : 3 }, ({ quota }) => quota ?? null],
    [{ label: measured('MSY', units), digits: 2 }, usable(({ msy }) => msy)],
    [{ label: 'B/Bmsy', format: 'ratio' }, usable(({ stockToMsy, run }) => (run ? null : stockToMsy))],
    [{ label: 'F/Fmsy', format: 'ratio' }, usable(({ fractionToMsy }) => fractionToMsy)],
  ];
  const shown = numbers.filter(([, pick]) => stocks.some((stock) => pick(stock) !== null));
  return {
    kind: 'table',
    title: 'Summary',
    columns: [
      { label: 'Stock' },
      { label: 'Verdict' },
      ...shown.map(([column]) => column),
      { label: 'Why not', remark: true },
    ],
    rows: stocks.map((stock) => [
      stock.stock,
      capitalised(stock.verdict ?? 'not fitted'),
      ...shown.map(([, pick]) => pick(stock)),
      stock.reason ?? '',
    ]),
  };
}

function hindcastBlocks(stocks: StockSummary[]): Block[] {
  const rows = stocks.flatMap(({ stock, hindcast }) =>
    hindcast ? [[stock, hindcast.forecasts.length, hindcast.inside, hindcast.beatsLastValue ? 'Yes' : 'No']] : [],
  );
  const columns: Column[] = [
    { label: 'Stock' },
    { label: 'Outcomes', format: 'plain' },
    { label: 'Inside the 90% interval', format: 'plain' },
    { label: 'Beats the last value' },
  ];
  return [{ kind: 'table', title: 'Forecasts by stock', columns, rows }];
}
