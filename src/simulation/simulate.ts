/** Scores rules on one sample of futures, and gathers their metrics and paths. */
import { chunks, range, spaced } from '../numerics/sequences.js';
import { median, quantiles, sum } from '../numerics/statistics.js';
import { startingStocks } from './closed-loop.js';
import { BATCH_SIZE, batchCount, drawFutures, type Futures, type Sample } from './futures.js';
import { allMetrics, riskBySeason, type MetricIntervals, type Metrics } from './metrics.js';
import type { Simulation } from './operating-model.js';
import type { HarvestRule } from './rules/catalogue.js';
import type { Control } from './rules/rule.js';
import { ALL_MEASURES, countRecovered, mergeTallies, tally, type Tally } from './tally.js';

/** Bands are read from the first replicates, as many as make this number of replicate-seasons, to bound memory. */
const BAND_VALUES = 1e6;
const SINGLE_FUTURES = 5;
/** Replicate-seasons in a task: enough to outweigh copying its simulation to another thread. */
const TASK_WORK = 1e6;

export interface Bands {
  median: number[];
  p5: number[];
  p25: number[];
  p75: number[];
  p95: number[];
  /** A few single futures, the same ones for every strategy. */
  samples: number[][];
}

export interface Score {
  metrics: Metrics;
  intervals: MetricIntervals;
  /** The share of replicates below the limit after each season. */
  riskBySeason: number[];
  /** The mean catch of each season. */
  catchBySeason: number[];
}

export interface Paths {
  /** Entry 0 is the start, and entry t the stock after season t. */
  stock: Bands;
  /** Entry 0 is season 1. */
  catch: Bands;
  /** The stock as a share of each replicate's own unfished stock. */
  depletion: Bands;
  /** Median stock and harvest fraction in each season, over their MSY levels. */
  kobe: { stock: number[]; fraction: number[] };
}

export interface Run {
  simulation: Simulation;
  rule: HarvestRule;
  /** Quotas that were worked out ahead, by batch, season and replicate. They stand in for the rule. */
  quotas?: Float64Array[][];
}

interface BatchJob {
  runs: readonly Run[];
  sample: Sample;
  batch: number;
  /** The paths of this many batches are kept. */
  recorded: number;
}

interface BatchOutcome {
  tally: Tally;
  recovered: number[];
  stock: Float64Array[];
  catches: Float64Array[];
  relative?: Pick<Paths, 'depletion' | 'kobe'>;
}

function simulateBatch({ runs, sample, batch, recorded }: BatchJob): BatchOutcome[] {
  const record = batch < recorded;
  let drawn: { simulation: Simulation; futures: Futures } | undefined;
  return runs.map(({ simulation, rule, quotas }) => {
    if (drawn?.simulation !== simulation) drawn = { simulation, futures: drawFutures(simulation, sample, batch) };
    const { futures } = drawn;
    const stock = [startingStocks(futures)];
    const catches: Float64Array[] = [];
    const recovered = [countRecovered(stock[0], futures)];
    const replay: Control | undefined = quotas && (({ season }, quota) => quota.set(quotas[batch][season]));
    const sums = tally(simulation, futures, replay ?? rule, {
      measures: ALL_MEASURES,
      observe(season) {
        recovered.push(countRecovered(season.after, futures));
        if (!record) return;
        stock.push(season.after.slice());
        catches.push(season.catches.slice());
      },
    });
    const relative = record && batch === 0 ? relativePaths(stock, catches, futures) : undefined;
    return { tally: sums, recovered, stock: record ? stock : [], catches, relative };
  });
}

type Job = Omit<BatchJob, 'batch'> & { batches: number[] };

export function simulateBatches({ batches, ...job }: Job): BatchOutcome[][] {
  return batches.map((batch) => simulateBatch({ ...job, batch }));
}

export const SIMULATE_BATCHES = { module: import.meta.url, run: simulateBatches };

/** The work in parts that can run anywhere. The paths of the first `recorded` batches are kept. */
export function batchJobs(runs: readonly Run[], sample: Sample, recorded?: number): Job[] {
  const steps = BATCH_SIZE * runs[0].simulation.seasons;
  const job = { runs, sample, recorded: recorded ?? Math.ceil(BAND_VALUES / steps) };
  const size = Math.ceil(TASK_WORK / (steps * (2 + runs.length)));
  return chunks(range(batchCount(sample)), size).map((batches) => ({ ...job, batches }));
}

/** Only the catch and the risk of each rule, which is quicker than all the metrics. */
export function talliesOf(simulation: Simulation, rules: readonly HarvestRule[], sample: Sample): Tally[] {
  const tallies = range(batchCount(sample)).map((batch) => {
    const futures = drawFutures(simulation, sample, batch);
    return rules.map((rule) => tally(simulation, futures, rule));
  });
  return rules.map((_, i) => mergeTallies(tallies.map((batch) => batch[i])));
}

/** The share of replicates below the limit after each season, under each rule. */
export function risksOf(simulation: Simulation, rules: readonly HarvestRule[], sample: Sample): number[][] {
  return talliesOf(simulation, rules, sample).map(riskBySeason);
}

/** The metrics of each run. */
export function score(runs: readonly Run[], sample: Sample): Score[] {
  return scoresFrom(runs, batchJobs(runs, sample, 0).map(simulateBatches));
}

/** The same, from what the runs' `batchJobs` gave. */
export function scoresFrom(runs: readonly Run[], outcomes: BatchOutcome[][][]): Score[] {
  return runs.map(({ simulation }, i) =>
    scoreOf(
      outcomes.flat().map((batch) => batch[i]),
      simulation,
    ),
  );
}

/** The metrics of each run with its paths of stock and catch, from what its `batchJobs` gave. */
export function gather(runs: readonly Run[], outcomes: BatchOutcome[][][]): (Score & Paths)[] {
  return runs.map(({ simulation }, i) => {
    const batches = outcomes.flat().map((batch) => batch[i]);
    const recorded = batches.filter(({ stock }) => stock.length > 0);
    const { relative } = batches[0];
    if (!relative) throw new Error('the first batch was not recorded');
    return {
      ...scoreOf(batches, simulation),
      stock: bandsOf(recorded.map((batch) => batch.stock)),
      catch: bandsOf(recorded.map((batch) => batch.catches)),
      ...relative,
    };
  });
}

function scoreOf(batches: BatchOutcome[], simulation: Simulation): Score {
  const merged = mergeTallies(batches.map((batch) => batch.tally));
  const recovered = batches[0].recovered.map((_, season) => sum(batches.map((batch) => batch.recovered[season])));
  return {
    ...allMetrics(merged, recovered, simulation),
    riskBySeason: riskBySeason(merged),
    catchBySeason: merged.catches.map((total) => total / merged.replicates),
  };
}

/** `batches[b][t]` holds the values of batch b in season t. */
export function bandsOf(batches: Float64Array[][]): Bands {
  const [first] = batches;
  const pooled = new Float64Array(sum(batches.map((batch) => batch[0].length)));
  const levels = first.map((_, season) => {
    batches.forEach((batch, b) => pooled.set(batch[season], b * BATCH_SIZE));
    return quantiles(pooled, [0.5, 0.05, 0.25, 0.75, 0.95]);
  });
  const [middle, p5, p25, p75, p95] = range(5).map((k) => levels.map((level) => level[k]));
  const replicates = first[0].length;
  const chosen = spaced(0, replicates - 1, Math.min(SINGLE_FUTURES, replicates)).map(Math.round);
  return { median: middle, p5, p25, p75, p95, samples: chosen.map((i) => first.map((season) => season[i])) };
}

function relativePaths(stock: Float64Array[], catches: Float64Array[], futures: Futures): BatchOutcome['relative'] {
  const unfished = futures.operatingModels.map((om) => om.reference.unfished);
  return {
    depletion: bandsOf([stock.map((season) => ratios(season, unfished))]),
    kobe: {
      stock: catches.map((_, t) => median(ratios(stock[t], futures.stockAtMsy))),
      fraction: catches.map((season, t) => median(ratios(ratios(season, stock[t]), futures.fractionAtMsy))),
    },
  };
}

function ratios(parts: Float64Array, wholes: ArrayLike<number>): Float64Array {
  const result = new Float64Array(parts.length);
  for (let i = 0; i < parts.length; i++) result[i] = wholes[i] > 0 ? parts[i] / wholes[i] : 0;
  return result;
}
