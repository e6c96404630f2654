import { capitalised, counted, listed, percent } from '../../format.js';
import { present } from '../../note.js';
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
  const hasQuotas = stocks.some(({ quota }) => quota !== undefined);
  const hasRates = stocks.some(({ fractionToMsy }) => fractionToMsy);
  return {
    kind: 'table',
    title: 'Summary',
    columns: present<Column>(
      { label: 'Stock' },
      { label: 'Verdict' },
      { label: measured('Last catch', units) },
      hasQuotas && { label: measured('Quota', units) },
      { label: measured('MSY', units), digits: 2 },
      { label: 'Stock over its MSY level', digits: 2 },
      hasRates && { label: 'Harvest fraction over its MSY level', digits: 2 },
      { label: 'Why not', remark: true },
    ),
    rows: stocks.map(({ stock, verdict, lastCatch, quota, msy, stockToMsy, fractionToMsy, reason }) => [
      stock,
      capitalised(verdict ?? 'not fitted'),
      lastCatch,
      ...(hasQuotas ? [quota ?? null] : []),
      ...[msy, stockToMsy, ...(hasRates ? [fractionToMsy] : [])].map((value) =>
        value && !reason ? value.estimate : null,
      ),
      reason ?? '',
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
