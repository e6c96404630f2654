import type { Units } from '../../analyses/result.js';
import type { Check, Verdict } from '../../estimation/checklist.js';
import type { CycleEvidence } from '../../estimation/recruitment/cycles.js';
import { capitalised, figure, listed, percent } from '../../format.js';
import { present } from '../../note.js';
import type { Estimate } from '../../numerics/statistics.js';
import type { Block, Findings, Section, Table, Tone } from '../findings.js';
import type { FitResult, StockFit } from '../results.js';
import {
  ageBlocks,
  agePanels,
  ageStatusSentence,
  ASSESSMENT_CAVEAT,
  fMsySentence,
  pointsTable,
  proposalCaveat,
} from './at-age.js';
import { evidenceBlocks, evidenceSentence } from './evidence.js';
import { broodResiduals, productionDiagnostics, productionHistory, recruitmentPlot, statusPlot } from './fit-charts.js';
import { readingSection, readingText } from './reading.js';
import {
  amount,
  digitsFor,
  estimatesTable,
  estimateText,
  heading,
  measured,
  modelTitle,
  text,
  verdictCaveat,
} from './words.js';

type CurveFit = Exclude<StockFit, { kind: 'at-age' }>;

const VERDICT_TONES: Record<Verdict, Tone> = { usable: 'good', 'use with care': 'care', 'not usable': 'bad' };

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

export function verdictFigure({ diagnostics: { verdict } }: StockFit): Findings['figures'][number] {
  return { label: 'The fit', value: capitalised(verdict), tone: VERDICT_TONES[verdict] };
}

export function statusSentence(fit: StockFit, units: Units): string {
  const { status } = fit;
  if (fit.kind === 'at-age') return ageStatusSentence(fit, units);
  if (fit.kind === 'spawner-recruit')
    return `The next run${status.year ? `, in ${status.year},` : ''} is expected at ${amount(status.stock.estimate, units)} (${figure(status.stock.lower, 2)} to ${figure(status.stock.upper, 2)}).`;
  const { estimate, lower, upper } = status.stockToMsy;
  const pressure = figure(fit.fractionToMsy.estimate, 2);
  return (
    `The stock is at ${percent(estimate)} of the level that gives MSY (${percent(lower)} to ${percent(upper)}). ` +
    `In ${fit.history.years.at(-2)} it was fished at ${pressure === '1' ? 'about' : `${pressure} times`} the MSY rate.`
  );
}

export function groundsSentence(fit: StockFit): string | undefined {
  return fit.kind === 'catch-index' && fit.evidence ? evidenceSentence(fit.evidence) : undefined;
}

export function catchRateCaveat(fit: StockFit): string | undefined {
  if (fit.kind !== 'catch-index' || fit.catchRates.indices.length === 0) return undefined;
  const { indices, creep } = fit.catchRates;
  const names = listed(
    indices.map((name) => `“${name}”`),
    'and',
    3,
  );
  if (creep)
    return `A yearly ${creep > 0 ? 'gain' : 'loss'} of ${percent(Math.abs(creep))} in the fleet’s efficiency has been taken out of ${names}.`;
  if (creep === 0) return undefined;
  return `${indices.length > 1 ? `The indices ${names} are` : `The index ${names} is`} the fishery’s own catch rate, which better gear can hold up while the stock falls. If you know the yearly gain in efficiency, give it with --creep.`;
}

export function cycleSentence({
  period,
  phaseYears,
  aicc,
  constantAicc,
  supported,
}: CycleEvidence): string | undefined {
  if (phaseYears.length === 1) return undefined;
  const scores =
    aicc === null || constantAicc === null
      ? 'there are too few broods to tell'
      : `AICc ${aicc.toFixed(1)} with it, ${constantAicc.toFixed(1)} without`;
  return `The data ${supported ? 'support' : 'do not support'} a ${period}-year cycle (${scores}).`;
}

export function mainChart(fit: StockFit, units: Units): Block {
  if (fit.kind === 'at-age') return agePanels(fit, units);
  return fit.kind === 'catch-index' ? statusPlot(fit) : recruitmentPlot(fit, units);
}

function referenceTable(fit: StockFit, units: Units): Table {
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

function parameterTable(fit: CurveFit, units: Units): Table {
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

function priorBlocks(fit: StockFit, units: Units): Block[] {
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

export function pooledText({ curves }: StockFit): string {
  const pooled = curves.filter(({ weight }) => weight > 0).map(({ model }) => modelTitle(model));
  return pooled.length > 1 ? `the ${listed(pooled)} curves in equal shares` : `the ${pooled[0]} curve`;
}

function ageFitFindings(result: FitResult & { kind: 'at-age' }): Findings {
  const { units, reference, status } = result;
  const hasFmsy = reference.fMsy.estimate > 0;
  const decision = [pointsTable(result, units), mainChart(result, units)];
  return {
    ...heading(result, 'the assessment and its reference points'),
    answer: [
      hasFmsy ? fMsySentence(result, units) : 'This table gives no precautionary Fmsy.',
      statusSentence(result, units),
    ],
    figures: present(
      hasFmsy && { label: 'Fmsy', value: figure(reference.fMsy.estimate, 2) },
      hasFmsy && { label: 'MSY', value: amount(reference.msy.estimate, units) },
      { label: `Spawning biomass in ${status.year}`, value: amount(status.stock.estimate, units) },
      verdictFigure(result),
    ),
    decision,
    caveats: present(verdictCaveat(result), proposalCaveat(result, units), ASSESSMENT_CAVEAT),
    sections: fitSections(result, units, decision),
    terminal: readingText(result.reading).map(text),
  };
}

export function fitFindings(result: FitResult): Findings {
  if (result.kind === 'at-age') return ageFitFindings(result);
  const { units, diagnostics } = result;
  const reference = result.kind === 'spawner-recruit' ? result.meanReference : result.reference;
  const isUsable = diagnostics.verdict !== 'not usable';
  const source =
    result.kind === 'spawner-recruit'
      ? `an escapement of ${estimateText(result.meanReference.escapementAtMsy, units)}`
      : `${percent(reference.fractionAtMsy.estimate)} of the stock a year`;
  const decision = isUsable
    ? [referenceTable(result, units), mainChart(result, units)]
    : [checklistTable(result), mainChart(result, units)];
  return {
    ...heading(result, 'the fitted stock'),
    answer: isUsable
      ? present(
          `MSY is ${estimateText(reference.msy, units)}, from ${source}.`,
          statusSentence(result, units),
          result.kind === 'catch-index' &&
            `The chance that it is below the MSY level is ${percent(result.status.belowMsy)}.`,
          groundsSentence(result),
          result.kind === 'spawner-recruit' && result.cycle && cycleSentence(result.cycle),
          `The fit uses ${pooledText(result)}. Verdict: ${diagnostics.verdict}.`,
        )
      : [
          'These data cannot tell what the stock is like.',
          'The estimates are shown only to help find out why, and must not be used to set a quota.',
        ],
    figures: present(
      isUsable && { label: 'MSY', value: amount(reference.msy.estimate, units, digitsFor(reference.msy)) },
      isUsable &&
        result.kind === 'catch-index' && {
          label: 'Stock over its MSY level',
          value: percent(result.status.stockToMsy.estimate),
        },
      verdictFigure(result),
    ),
    decision,
    caveats: present(verdictCaveat(result), catchRateCaveat(result)),
    sections: fitSections(result, units, decision),
    terminal: [...priorBlocks(result, units), parameterTable(result, units), ...readingText(result.reading).map(text)],
  };
}
