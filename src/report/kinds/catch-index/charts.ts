import type { Units } from '../../../analyses/result.js';
import type { Block, Colour, Panels, Plot, Series } from '../../findings.js';
import { KOBE_CORNERS, kobePlot } from '../../findings/futures.js';
import { amountAxis, bandSeries, YEAR } from '../../findings/words.js';
import type { ProductionFit } from '../../results.js';

export function statusPlot({ history }: ProductionFit): Plot {
  return {
    kind: 'plot',
    title: 'The stock over the years',
    caption: 'The band is the 95% interval.',
    x: YEAR,
    y: { label: 'Stock over its MSY level', min: 0 },
    series: bandSeries('Stock', history.years, history.stockToMsy, 0),
    marks: [{ axis: 'y', at: 1, label: 'MSY level', tone: 'plain' }],
  };
}

function indexPanels({ indices }: ProductionFit): Block {
  const charts = indices.map(({ name, years, observed, fitted }): Plot => ({
    kind: 'plot',
    title: name,
    x: YEAR,
    y: { label: 'Index (its own units)', min: 0 },
    series: [
      { name: 'Fitted', style: 'line', x: years, y: fitted, colour: 0, quiet: true },
      { name: 'Observed', style: 'points', x: years, y: observed, colour: 'ink', quiet: true },
    ],
  }));
  const figure = { title: 'The fit to the index', caption: 'Points are observed, and the line is fitted.' };
  return charts.length === 1 ? { ...charts[0], ...figure } : { kind: 'panels', ...figure, charts };
}

const RECENT_YEARS = 10;

export function historyBlocks(fit: ProductionFit, units: Units): Block[] {
  const { history, reference } = fit;
  const years = history.years.slice(0, -1);
  const catches: Plot = {
    kind: 'plot',
    title: 'Catches',
    x: YEAR,
    y: amountAxis('Catch', units),
    series: [{ name: 'Catch', style: 'bars', x: years, y: history.catch, colour: 0, quiet: true }],
    marks: [{ axis: 'y', at: reference.msy.estimate, label: 'MSY', tone: 'plain' }],
  };
  const track = (name: string, from: number, to: number, colour: Colour): Series => ({
    name,
    style: 'path',
    colour,
    quiet: true,
    x: history.stockToMsy.estimate.slice(from, to),
    y: history.fractionToMsy.estimate.slice(from, to),
    details: years.slice(from, to).map(String),
  });
  const recent = Math.max(0, years.length - RECENT_YEARS);
  const labels = years.map((year, t) =>
    t === 0 || t === years.length - 1 || (year % 5 === 0 && (t >= recent || year % 10 === 0)) ? String(year) : '',
  );
  const paths = [
    { ...track('All years', 0, years.length, 'faint'), labels },
    track('The last ten', recent, years.length, 'ink'),
    { ...track('The last', years.length - 1, years.length, 0), style: 'rings' as const },
  ];
  return [
    catches,
    indexPanels(fit),
    kobePlot('Kobe plot of the past', `The last ten years are dark, and end at the ring. ${KOBE_CORNERS}`, paths),
  ];
}

export function productionDiagnostics({ indices, retrospective, history, errors }: ProductionFit): Panels {
  const residuals: Plot = {
    kind: 'plot',
    title: 'Residuals',
    x: YEAR,
    y: { label: errors === 'state-space' ? 'Miss (in sd)' : 'Miss (log scale)' },
    series: indices.map(({ name, years, residuals: y }, colour) => ({
      name,
      style: 'points',
      x: years,
      y,
      colour,
      quiet: indices.length === 1,
    })),
    marks: [{ axis: 'y', at: 0, label: '', tone: 'plain' }],
  };
  const peels: Plot = {
    kind: 'plot',
    title: 'Refitted without the latest years',
    x: YEAR,
    y: { label: 'Stock over its MSY level', min: 0 },
    series: retrospective.map((peel, dropped) => {
      const y = peel.slice(0, -1);
      const x = history.years.slice(0, y.length);
      return {
        name: `To ${x.at(-1)}`,
        style: dropped === 0 ? 'line' : 'thin',
        x,
        y,
        colour: dropped === 0 ? 'ink' : dropped - 1,
        quiet: true,
      };
    }),
  };
  const caption = 'Residuals should scatter about zero, and each shorter fit should end near the heavy line.';
  return { kind: 'panels', title: 'Residuals and retrospective', caption, charts: [residuals, peels] };
}
