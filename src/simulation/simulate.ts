/** Scores policies on one sample of futures, and gathers their metrics and paths. */
import { range, spaced } from '../numerics/sequences.js';
import { median, quantiles, sum } from '../numerics/statistics.js';
import type { Runner } from '../runner.js';
import { startingStocks } from './closed-loop.js';
import { BATCH_SIZE, batchCount, drawFutures, type Futures, type Sample } from './futures.js';
import { allMetrics, riskBySeason, type MetricIntervals, type Metrics } from './metrics.js';
import type { World } from './operating-model.js';
import type { Policy } from './rules/catalogue.js';
import { ALL_MEASURES, countRecovered, mergeTallies, tally, type Tally } from './tally.js';

/** Bands are read from the first replicates, as many as make this number of replicate-seasons, to bound memory. */
const BAND_VALUES = 1e6;
const SINGLE_FUTURES = 5;
/** Replicate-seasons in a task: enough to outweigh copying its world to another thread. */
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

export interface Trial {
  world: World;
  policy: Policy;
}

interface BatchJob {
  trials: readonly Trial[];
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

function simulateBatch({ trials, sample, batch, recorded }: BatchJob): BatchOutcome[] {
  const record = batch < recorded;
  let drawn: { world: World; futures: Futures } | undefined;
  return trials.map(({ world, policy }) => {
    if (drawn?.world !== world) drawn = { world, futures: drawFutures(world, sample, batch) };
    const { futures } = drawn;
    const stock = [startingStocks(futures)];
    const catches: Float64Array[] = [];
    const recovered = [countRecovered(stock[0], futures)];
    const sums = tally(world, futures, policy, {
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

export function simulateBatches({
  batches,
  ...job
}: Omit<BatchJob, 'batch'> & { batches: number[] }): BatchOutcome[][] {
  return batches.map((batch) => simulateBatch({ ...job, batch }));
}

async function runBatches(
  stage: string,
  trials: readonly Trial[],
  sample: Sample,
  runner: Runner,
  recorded: number,
): Promise<BatchOutcome[][]> {
  const all = range(batchCount(sample));
  const size = Math.ceil(TASK_WORK / (BATCH_SIZE * trials[0].world.seasons * (2 + trials.length)));
  const jobs = range(Math.ceil(all.length / size)).map((k) => ({
    trials,
    sample,
    recorded,
    batches: all.slice(k * size, (k + 1) * size),
  }));
  const outcomes = (await runner.map(stage, { module: import.meta.url, run: simulateBatches }, jobs)).flat();
  return trials.map((_, trial) => outcomes.map((batch) => batch[trial]));
}

/** The metrics of each trial. */
export async function score(stage: string, trials: readonly Trial[], sample: Sample, runner: Runner): Promise<Score[]> {
  const outcomes = await runBatches(stage, trials, sample, runner, 0);
  return outcomes.map((batches, i) => scoreOf(batches, trials[i].world));
}

/** The metrics of each trial, with its paths of stock and catch. */
export async function simulate(
  stage: string,
  trials: readonly Trial[],
  sample: Sample,
  runner: Runner,
  bandBatches = Math.ceil(BAND_VALUES / BATCH_SIZE / trials[0].world.seasons),
): Promise<(Score & Paths)[]> {
  const outcomes = await runBatches(stage, trials, sample, runner, bandBatches);
  return outcomes.map((batches, i) => {
    const recorded = batches.slice(0, bandBatches);
    const { relative } = batches[0];
    if (!relative) throw new Error('the first batch was not recorded');
    return {
      ...scoreOf(batches, trials[i].world),
      stock: bandsOf(recorded.map((batch) => batch.stock)),
      catch: bandsOf(recorded.map((batch) => batch.catches)),
      ...relative,
    };
  });
}

function scoreOf(batches: BatchOutcome[], world: World): Score {
  const merged = mergeTallies(batches.map((batch) => batch.tally));
  const recovered = batches[0].recovered.map((_, season) => sum(batches.map((batch) => batch.recovered[season])));
  return { ...allMetrics(merged, recovered, world), riskBySeason: riskBySeason(merged) };
}

/** `batches[b][t]` holds the values of batch b in season t. */
function bandsOf(batches: Float64Array[][]): Bands {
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
  const unfished = futures.natures.map((nature) => nature.reference.unfished);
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
