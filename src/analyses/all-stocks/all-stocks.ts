/** Every stock of a table in one run. A stock that cannot be fitted gets its reason, and the others go on. */
import type { Verdict } from '../../estimation/checklist.js';
import { hindcastStock, type StockHindcast } from '../../estimation/production/hindcast.js';
import { attempt, InputError, refusalOf, type Refusal } from '../../input-error.js';
import { sum, type Estimate } from '../../numerics/statistics.js';
import type { Runner } from '../../runner.js';
import { tablesOf } from '../../study/data.js';
import type { Study } from '../../study/schema.js';
import type { StockData } from '../../tables/dataset.js';
import { advisedQuota } from '../advised-quota.js';
import { datasetOf } from '../data.js';
import { fitStock, readStock, whyUnusable, type FittedStock } from '../fit/fit.js';
import { DEFAULT_SEED, headerOf, type AnalysisNote, type ResultHeader } from '../result.js';

export interface StockSummary {
  stock: string;
  /** Null where the stock could not be fitted. */
  verdict: Verdict | null;
  /** Why it could not be fitted, or is not usable. */
  reason: AnalysisNote | null;
  msy: Estimate | null;
  stockToMsy: Estimate | null;
  /** The last year's harvest fraction over the one at MSY. Null also for spawners and recruits. */
  fractionToMsy: Estimate | null;
  lastCatch: number | null;
  /** From `advise` only. */
  quota?: number | null;
  /** For salmon. The goal is from `advise` only. */
  run?: Estimate;
  escapementGoal?: number;
  hindcast?: StockHindcast;
}

export interface AllStocksResult extends ResultHeader {
  stocks: StockSummary[];
  hindcast?: {
    years: number;
    /** How many stocks could be tested. */
    stocks: number;
    outcomes: number;
    /** The share of outcomes inside their 90% interval. */
    coverage: number;
    /** The share of stocks whose median forecast beats repeating the last index. */
    beatsLastValue: number;
  };
}

interface Job {
  study: Study;
  stock: string;
  data: StockData;
  advising: boolean;
}

function failed(stock: string, refusal: Refusal): StockSummary {
  return {
    stock,
    verdict: null,
    reason: { says: 'refused', refusal },
    msy: null,
    stockToMsy: null,
    fractionToMsy: null,
    lastCatch: null,
  };
}

function summaryOf(stock: string, fit: FittedStock['summary']): StockSummary {
  const { diagnostics, reference, status } = fit;
  return {
    stock,
    verdict: diagnostics.verdict,
    reason: whyUnusable(fit),
    msy: (fit.kind === 'spawner-recruit' ? fit.meanReference : reference).msy,
    ...(fit.kind === 'spawner-recruit' && { run: status.stock }),
    stockToMsy: status.stockToMsy,
    fractionToMsy: fit.kind === 'spawner-recruit' ? null : fit.fractionToMsy,
    lastCatch: status.lastCatch,
  };
}

export async function runStock({ study: shared, stock, data, advising }: Job): Promise<StockSummary> {
  const { hindcast: years, ...options } = shared.fit ?? {};
  const study = { ...shared, fit: options };
  const { series } = data;
  const tested =
    years && series.kind === 'catch-index'
      ? attempt(() => hindcastStock(series, years, options, study.seed ?? DEFAULT_SEED))
      : undefined;
  const hindcast = tested?.value && { hindcast: tested.value };
  try {
    const summary = summaryOf(stock, fitStock(study, data).summary);
    if (!advising) return { ...summary, ...hindcast };
    if (summary.verdict === 'not usable') return { ...summary, quota: null };
    const { quota, escapementGoal } = await advisedQuota(study);
    return { ...summary, quota, ...(escapementGoal !== null && { escapementGoal }) };
  } catch (error) {
    return { ...failed(stock, refusalOf(error)), ...hindcast };
  }
}

async function runAll(study: Study, runner: Runner, advising: boolean): Promise<AllStocksResult> {
  if (advising && study.advice?.run !== undefined)
    throw new InputError('is of one stock, and cannot go with running all', 'advice.run');
  const dataset = datasetOf(study);
  const { name } = tablesOf(study)[0];
  const chosen = study.read?.stock;
  if (chosen !== undefined && study.fit?.all)
    throw new InputError('cannot go with running all stocks: keep one', 'read.stock');
  const isSingle = chosen !== undefined || dataset.stocks.length <= 1;
  const reads = (isSingle ? [chosen] : dataset.stocks).map((stock) => ({
    stock,
    ...(isSingle ? { value: readStock(study, dataset, stock) } : attempt(() => readStock(study, dataset, stock))),
  }));
  // Workers get each stock's series, and of the tables only their name.
  const light = { ...study, data: [{ name, rows: [] }] };
  const jobs = reads.flatMap(({ value: data }) =>
    data ? [{ study: light, stock: data.reading.stock ?? name, data, advising }] : [],
  );
  const done = (
    await runner.map('Stocks', { module: import.meta.url, run: runStock, showsOutputs: true }, jobs)
  ).values();
  const stocks = reads.map((read) =>
    'refusal' in read && read.refusal ? failed(String(read.stock), read.refusal) : done.next().value,
  );
  const header = headerOf(study, {
    title: name.replace(/^.*[\\/]|\.\w+$/g, ''),
    units: { stock: jobs[0]?.data.reading.unit },
    warnings: jobs[0]?.data.warnings.filter((warning) =>
      jobs.every(({ data }) => JSON.stringify(data.warnings).includes(JSON.stringify(warning))),
    ),
  });
  return { ...header, stocks: stocks.filter((summary) => summary !== undefined) };
}

/** Fits every stock, and with `fit.hindcast` tests each one's forecasts on years held back. */
export async function fitAll(study: Study, runner: Runner): Promise<AllStocksResult> {
  const result = await runAll(study, runner, false);
  const years = study.fit?.hindcast;
  if (!years) return result;
  const tests = result.stocks.flatMap(({ hindcast }) => hindcast ?? []);
  if (tests.length === 0) {
    throw new InputError(
      'needs a stock with catches in every year and 15 or more years of index, 7 of them before those held back',
      'fit.hindcast',
    );
  }
  const outcomes = sum(tests.map(({ forecasts }) => forecasts.length));
  const coverage = sum(tests.map(({ inside }) => inside)) / outcomes;
  const beatsLastValue = tests.filter((test) => test.beatsLastValue).length / tests.length;
  return { ...result, hindcast: { years, stocks: tests.length, outcomes, coverage, beatsLastValue } };
}

/** Advises on every stock. */
export function adviseAll(study: Study, runner: Runner): Promise<AllStocksResult> {
  return runAll(study, runner, true);
}
