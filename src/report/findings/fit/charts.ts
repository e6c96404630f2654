import type { Units } from '../../../analyses/result.js';
import type { Band } from '../../../estimation/curve-fit.js';
import { present } from '../../../note.js';
import type { Axis, Block, Colour, Panels, Plot, Series } from '../../findings.js';
import type { ProductionFit, RecruitmentFit } from '../../results.js';
import { KOBE_CORNERS, kobePlot } from '../futures.js';
import { amountAxis, modelTitle } from '../words.js';

const YEAR: Axis = { label: 'Year', format: 'plain' };

export function bandSeries(
  name: string,
  x: number[],
  { estimate, lower, upper }: Band,
  colour: Colour,
  quiet = true,
): Series[] {
  return [
    { name: `${name}, 95% interval`, style: 'band', x, y: lower, upper, colour, quiet: true },
    { name, style: 'line', x, y: estimate, colour, quiet },
  ];
}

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

export function productionHistory(fit: ProductionFit, units: Units): Block[] {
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
  const path: Series = {
    name: 'Stock',
    style: 'path',
    x: history.stockToMsy.estimate.slice(0, -1),
    y: history.fractionToMsy.estimate,
    colour: 'ink',
    quiet: true,
    details: years.map(String),
    labels: years.map((year, i) => (i === 0 || i === years.length - 1 ? String(year) : '')),
  };
  return [catches, indexPanels(fit), kobePlot('Kobe plot of the past', KOBE_CORNERS, [path])];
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

export function recruitmentPlot({ recruitment, broods, cycle }: RecruitmentFit, units: Units): Plot {
  const isCyclic = recruitment.some(({ phase }) => phase > 0);
  const top = 1.3 * Math.max(...broods.map(({ recruits }) => recruits));
  const edge = Math.min(top, recruitment[0].spawners.at(-1) ?? 0);
  const points = (phase: number, colour: Colour): Series => {
    const some = broods.filter((brood) => brood.phase === phase);
    const details = some.map(({ year }) => String(year));
    return {
      name: 'Broods',
      style: 'points',
      x: some.map((b) => b.spawners),
      y: some.map((b) => b.recruits),
      colour,
      details,
      quiet: true,
    };
  };
  return {
    kind: 'plot',
    title: 'Recruits against spawners',
    caption:
      'Each point is a brood. Bands are 95% intervals of the median curve; what lies above the dashed line can be caught.',
    x: amountAxis('Spawners', units),
    y: amountAxis('Recruits', units),
    series: present<Series>(
      ...recruitment.flatMap(({ model, phase, spawners, recruits }, colour) =>
        bandSeries(
          isCyclic ? `Phase of ${cycle?.phaseYears[phase]}` : modelTitle(model),
          spawners,
          recruits,
          colour,
          false,
        ),
      ),
      { name: 'Replacement', style: 'dashed', x: [0, edge], y: [0, edge], colour: 'faint' },
      ...(isCyclic ? recruitment.map(({ phase }) => points(phase, phase)) : [points(0, 'ink')]),
    ),
  };
}

export function broodResiduals({ broods }: RecruitmentFit): Plot {
  return {
    kind: 'plot',
    title: 'Good and bad broods',
    x: { ...YEAR, label: 'Year of spawning' },
    y: { label: 'Log of recruits over the curve' },
    series: [
      {
        name: 'Residual',
        style: 'bars',
        x: broods.map(({ year }) => year),
        y: broods.map(({ residual }) => residual),
        colour: 0,
        quiet: true,
      },
    ],
  };
}
