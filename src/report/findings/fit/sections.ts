/** The tables, diagnostics and method of a fit, as `fit` and `advise` both show them. */
import type { Units } from '../../../analyses/result.js';
import type { Check } from '../../../estimation/checklist.js';
import { figure } from '../../../format.js';
import { present } from '../../../note.js';
import type { Estimate } from '../../../numerics/statistics.js';
import type { Block, Section, Table } from '../../findings.js';
import { ageBlocks, agePanels } from '../../kinds/at-age/fit.js';
import { evidenceBlocks } from '../../kinds/catch-index/evidence.js';
import type { StockFit } from '../../results.js';
import { readingSection } from '../reading.js';
import { amount, estimatesTable, measured, modelTitle, text } from '../words.js';
import { broodResiduals, productionDiagnostics, productionHistory, recruitmentPlot, statusPlot } from './charts.js';

type CurveFit = Exclude<StockFit, { kind: 'at-age' }>;

const CHECK_NAMES: Record<Check['name'], string> = {
  convergence: 'Convergence',
  contrast: 'Contrast in the data',
  prior: 'Data or priors',
  residuals: 'Residual runs',
  retrospective: 'Retrospective',
  conflict: 'Conflict between indices',
  recency: 'Recent data',
  outliers: 'Outliers',
  replacement: 'Replacement',
  forecast: 'Recruits in the forecast',
  recruitment: 'Recent recruitment',
  yield: 'Peak of yield',
  precaution: 'Precautionary F',
};

const PARAMETER_NAMES: Record<string, string> = {
  r: 'growth rate',
  K: 'unfished stock',
  n: 'shape',
  gamma: 'shape',
  initial: 'first stock as a share of K',
  q: 'catchability',
  alpha: 'recruits a spawner when few',
  beta: 'crowding',
  process: 'sd of good and bad seasons',
  observation: 'sd of index error',
  autocorrelation: 'of process error',
  fractionAtMsy: 'harvest fraction at MSY',
};

export function mainChart(fit: StockFit, units: Units): Block {
  if (fit.kind === 'at-age') return agePanels(fit, units);
  return fit.kind === 'catch-index' ? statusPlot(fit) : recruitmentPlot(fit, units);
}

export function referenceTable(fit: StockFit, units: Units): Table {
  const { reference, status } = fit;
  if (fit.kind === 'spawner-recruit') {
    const { msy, escapementAtMsy, fractionAtMsy, unfished } = fit.meanReference;
    return estimatesTable(
      'Reference points',
      [
        [measured('MSY', units), msy],
        [measured('Escapement at MSY', units), escapementAtMsy],
        ['Harvest fraction at MSY', fractionAtMsy],
        [measured('Unfished run', units), unfished],
      ],
      `Intervals are 95%. These are for the mean brood, with the usual correction for lognormal error. The uncorrected, median curve has an MSY of ${amount(reference.msy.estimate, units, 2)} from ${amount(fit.escapementAtMsy.estimate, units, 2)} spawners.`,
    );
  }
  return estimatesTable('Reference points', [
    [measured('MSY', units), reference.msy],
    [measured('Stock at MSY', units), reference.stockAtMsy],
    ['Harvest fraction at MSY', reference.fractionAtMsy],
    [measured('Unfished stock', units), reference.unfished],
    [measured(`Stock in ${status.year}`, units), status.stock],
  ]);
}

function parameterLabel(key: string, fit: CurveFit): string {
  const [, name = key, number] = /^(\D+)(\d*)$/.exec(key) ?? [];
  const place = Number(number) - 1;
  const of =
    fit.kind === 'catch-index' ? fit.indices[place]?.name : number && `the phase of ${fit.cycle?.phaseYears[place]}`;
  return `${key} (${PARAMETER_NAMES[name]}${of ? `, ${of}` : ''})`;
}

const EQUATIONS: Partial<Record<CurveFit['model'], string>> = {
  ricker: 'R = alpha·S·exp(−beta·S)',
  'beverton-holt': 'R = alpha·S / (1 + beta·S)',
  shepherd: 'R = alpha·S / (1 + (beta·S)^gamma)',
};

export function parameterTable(fit: CurveFit, units: Units): Table {
  const rows = Object.entries(fit.parameters).map(([key, value]): [string, Estimate] => [
    parameterLabel(key, fit),
    value,
  ]);
  const capacity = fit.kind === 'spawner-recruit' ? fit.capacity : null;
  if (capacity) rows.push([measured('Capacity: the most recruits', units), capacity.recruits]);
  if (capacity?.spawners) rows.push([measured('Spawners that give them, 1/beta', units), capacity.spawners]);
  const title = modelTitle(fit.model);
  const equation = EQUATIONS[fit.model];
  const note = `The ${title} curve${equation ? `: the median brood of S spawners returns ${equation}` : ''}. Intervals are 95%. Negative log-likelihood ${fit.negativeLogLikelihood.toFixed(3)}.`;
  return estimatesTable(`Parameters of the ${title} curve`, rows, note);
}

function curvesTable({ curves, kind }: StockFit, units: Units): Table {
  return {
    kind: 'table',
    title: `How far the ${kind === 'spawner-recruit' ? 'uncorrected, median ' : ''}curves disagree`,
    columns: [
      { label: 'Curve' },
      { label: 'Weight', format: 'percent' },
      { label: measured('MSY', units) },
      { label: 'Lower', digits: 2 },
      { label: 'Upper', digits: 2 },
      { label: 'Harvest fraction at MSY', format: 'percent' },
      { label: 'Stock over its MSY level', digits: 2 },
    ],
    rows: curves.map(({ model, weight, reference: { msy, fractionAtMsy }, stockToMsy }) => [
      modelTitle(model),
      weight,
      msy.estimate,
      msy.lower,
      msy.upper,
      fractionAtMsy.estimate,
      stockToMsy.estimate,
    ]),
  };
}

export function checklistTable({ diagnostics }: StockFit): Table {
  const words = { pass: 'Passed', care: 'Take care', fail: 'Failed' };
  return {
    kind: 'table',
    title: `Checklist: ${diagnostics.verdict}`,
    columns: [{ label: 'Check' }, { label: 'Result' }, { label: 'Finding' }],
    rows: diagnostics.checks.map(({ name, status, finding }) => [CHECK_NAMES[name], words[status], finding]),
  };
}

function methodText(fit: CurveFit): string {
  const priors = Object.entries(fit.priors)
    .filter(([name]) => name !== 'K' || !fit.priors.msy)
    .map(([name, { median, sd }]) => `${name} ${figure(median)} (${figure(sd, 2)})`);
  const priorText = `Each prior, as median (spread on the log scale; atanh for autocorrelation): ${priors.join('; ')}.`;
  if (fit.kind === 'spawner-recruit') {
    return `Least squares on log recruits gives the median curve. The mean curve has alpha·exp(σ²/2) in place of alpha. Intervals come from a posterior with autocorrelated residuals. ${priorText}`;
  }
  if (fit.errors === 'observation') {
    return 'Maximum likelihood with observation error only. Such intervals are too narrow for a stock that has good and bad years.';
  }
  const grounds = fit.evidence
    ? `It is calibrated on ${fit.evidence.assessedStocks} assessed stocks, and its intervals are widened to allow for the model being wrong.`
    : 'It has broad priors and no allowance for the model being wrong. On real stocks such a fit tends to be too hopeful.';
  return `A state-space fit, with observation error and autocorrelated process error. ${grounds} ${priorText}`;
}

export function priorBlocks(fit: StockFit, units: Units): Block[] {
  return fit.kind === 'catch-index' && fit.evidence ? evidenceBlocks(fit.evidence, units) : [];
}

/** The sections on a fit, less whatever the first page already shows. */
export function fitSections(fit: StockFit, units: Units, shown: readonly Block[]): Section[] {
  const isNew = (block: Block): boolean =>
    !('title' in block && shown.some((other) => 'title' in other && other.title === block.title));
  if (fit.kind === 'at-age') {
    return [
      { heading: 'The stock', blocks: ageBlocks(fit, units).filter(isNew) },
      { heading: 'Diagnostics', blocks: [checklistTable(fit)].filter(isNew) },
      readingSection(fit.reading),
    ].filter(({ blocks }) => blocks.length > 0);
  }
  const stock = present<Block>(
    mainChart(fit, units),
    referenceTable(fit, units),
    fit.curves.length > 1 && curvesTable(fit, units),
    ...(fit.kind === 'catch-index' ? productionHistory(fit, units) : []),
  );
  const diagnostics = [
    checklistTable(fit),
    ...priorBlocks(fit, units),
    fit.kind === 'catch-index' ? productionDiagnostics(fit) : broodResiduals(fit),
    parameterTable(fit, units),
    text(methodText(fit)),
  ];
  return [
    { heading: 'The stock', blocks: stock.filter(isNew) },
    { heading: 'Diagnostics', blocks: diagnostics.filter(isNew) },
    readingSection(fit.reading),
  ].filter(({ blocks }) => blocks.length > 0);
}
