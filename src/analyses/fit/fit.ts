import { fitAges, type AgeFit, type FittedAges } from '../../estimation/at-age/fit.js';
import type { FitSummary } from '../../estimation/curve-fit.js';
import { RECRUITMENT_CURVES, type RecruitmentCurve } from '../../estimation/options.js';
import { fitProduction, type FittedProduction, type ProductionFit } from '../../estimation/production/fit.js';
import { fitRecruitment, type FittedRecruitment, type RecruitmentFit } from '../../estimation/recruitment/fit.js';
import type { GivenPoints, Series } from '../../estimation/series.js';
import { InputError } from '../../input-error.js';
import type { Study } from '../../study/schema.js';
import type { Dataset, StockData } from '../../tables/dataset.js';
import type { Reading } from '../../tables/table.js';
import { dataHeader, datasetOf } from '../data.js';
import type { AnalysisNote, ResultHeader } from '../result.js';

export type StockFit = (ProductionFit | RecruitmentFit | AgeFit) & { reading: Reading };

export type FitResult = ResultHeader & StockFit;

type AnyFitted =
  | ({ kind: 'catch-index'; points: GivenPoints } & FittedProduction)
  | ({ kind: 'at-age' } & FittedAges)
  | ({ kind: 'spawner-recruit' } & FittedRecruitment);

export type FittedStock = AnyFitted & { header: ResultHeader; reading: Reading };

/** What the stock is like: its curve, its reference points and its status, each with an interval. */
export function fit(study: Study): FitResult {
  const fitted = fitStock(study);
  return { ...fitted.header, ...wholeFit(fitted) };
}

export function wholeFit(fitted: FittedStock): StockFit {
  const { reading } = fitted;
  return fitted.kind === 'catch-index'
    ? { ...fitted.summary, ...fitted.history(), reading }
    : { ...fitted.summary, reading };
}

const FITS = new WeakMap<Study, FittedStock>();

/** A study is fitted once, however many steps ask. `given` is for a caller that has already read the data. */
export function fitStock(study: Study, given?: StockData): FittedStock {
  const fitted = FITS.get(study) ?? fitData(study, given ?? readStock(study, datasetOf(study), study.read?.stock));
  FITS.set(study, fitted);
  return fitted;
}

/** A table can hold both kinds of series. Then the curve that was asked for says which is meant. */
export function readStock({ fit: options }: Study, dataset: Dataset, stock?: string | number): StockData {
  if (dataset.kind === 'depletion') {
    throw new InputError(
      'This table has catch and effort by period within one season, not by year. "escapement deplete" estimates the ' +
        'stock from such data. If the periods are years, head their column "year".',
    );
  }
  const wantsBroods = RECRUITMENT_CURVES.includes(options?.model as RecruitmentCurve);
  return dataset.read(stock, options?.model && !wantsBroods && dataset.hasIndex ? 'catch-index' : dataset.kind);
}

function fitData(study: Study, data: StockData): FittedStock {
  const { series, reading } = data;
  const fitted = fitSeries(study, series);
  const isPlain = study.fit?.errors === 'observation';
  return {
    ...fitted,
    header: dataHeader(study, data, fitted.warnings),
    reading: isPlain ? withoutExtras(reading) : reading,
  };
}

/** An observation-error fit has no use for standard errors or reference points, and its reading must not claim them. */
function withoutExtras(reading: Reading): Reading {
  const tables = reading.tables.map((table) => ({
    ...table,
    columns: table.columns.map(({ header, role }) => ({
      header,
      role: ['se', 'limit', 'trigger'].includes(role) ? 'ignore' : role,
    })),
    notes: table.notes.filter(({ says }) => says !== 'errorScale' && says !== 'assessmentSummary'),
  }));
  return { ...reading, tables };
}

/** How far an assessment's spawning biomass is let stray from the stock, for good. */
const KNOWN_STOCK_ERROR = 0.02;

function fitSeries({ fit: options = {}, limit }: Study, series: Series): AnyFitted {
  switch (series.kind) {
    case 'depletion':
      throw new Error('a depletion series reached a fit');
    case 'at-age':
      return { kind: series.kind, ...fitAges(series, options, limit) };
    case 'spawner-recruit':
      return { kind: series.kind, ...fitRecruitment(series, options) };
    case 'catch-index': {
      const summary = options.errors === 'observation' ? undefined : series.summary;
      const known = summary && { absolute: summary.index, absoluteError: KNOWN_STOCK_ERROR };
      const points = { limit: summary?.limit, trigger: options.trigger ?? summary?.trigger };
      return { kind: series.kind, points, ...fitProduction(series, { ...known, ...options }) };
    }
  }
}

/** What a fit fails on, if it is not usable. */
export function whyUnusable({ diagnostics }: FitSummary): AnalysisNote | null {
  const findings = diagnostics.checks.flatMap(({ status, finding }) => (status === 'fail' ? finding : []));
  return findings.length > 0 ? { says: 'unusable', findings } : null;
}

export function refuseUnusable(fit: FitSummary, lead: string): void {
  const why = whyUnusable(fit);
  if (why) throw new InputError(lead, undefined, why);
}
