import { modelOf } from '../models/catalogue.js';
import type { Step } from '../models/model.js';
import { mean } from '../numerics/statistics.js';
import { startEstimator } from './estimator.js';
import { groupByModel, type Futures, type Grouped } from './futures.js';
import { levelled } from './levelling.js';
import { lagOf, Surveys } from './observation.js';
import type { Simulation } from './operating-model.js';
import { lessProductive } from './productivity.js';
import { controlOf, forecastFrom, type HarvestRule } from './rules/catalogue.js';
import { SURVEYS_KEPT, type Control } from './rules/rule.js';
import { settling } from './settling.js';

/** What happened in one season, an entry a replicate. The arrays are reused: copy what must last. */
export interface Season {
  /** Counts from 0. */
  index: number;
  before: Float64Array;
  quota: Float64Array;
  catches: Float64Array;
  lastCatch: Float64Array;
  after: Float64Array;
}

/** Shared by all runs, since a search starts thousands a second and collecting their arrays would slow it. */
let memory = new Float64Array();
/** The arrays that a run takes from it besides those that a lag or the kept surveys need. */
const OTHER_ROWS = 17;

/** Runs one batch through every season: survey, quota, catch, growth. `observe` must not start another run. */
export function runLoop(
  simulation: Simulation,
  futures: Futures,
  rule: HarvestRule | Control,
  observe: (season: Season) => void,
): void {
  const n = futures.operatingModels.length;
  const size = n * (OTHER_ROWS + 2 * lagOf(futures) + SURVEYS_KEPT);
  memory = memory.length < size ? new Float64Array(size) : memory;
  let used = 0;
  const blank = (): Float64Array => memory.subarray(used, (used += n)).fill(0);
  const stock = blank();
  const step = populate(futures, stock);
  const control = typeof rule === 'function' ? rule : controlOf(rule, n);
  const curve = simulation.model && modelOf(simulation.model).curve?.(simulation.model);
  const surveys = new Surveys(futures, stock, simulation.surveys, blank);
  const isBlind = typeof rule !== 'function' && rule.rule === 'quota';
  const estimate = startEstimator(isBlind ? { kind: 'survey' } : simulation.estimator, futures, surveys, blank);
  let [quota, lastQuota, catches, lastCatch] = [blank(), blank().fill(simulation.lastQuota ?? 0), blank(), blank()];

  for (let season = 0; season < simulation.seasons; season++) {
    const before = surveys.take(season, stock, isBlind);
    const seen = estimate(season, lastCatch);
    control(
      {
        season,
        seen,
        surveys: surveys.latest,
        surveyCount: surveys.count,
        curve,
        outlook: season === 0 ? () => simulation.outlook ?? 1 : estimate.outlook,
        forecast: (season === 0 && simulation.ages && forecastFrom(simulation, seen)) || step.forecast,
        stock,
        lastQuota,
        lastCatch,
      },
      quota,
    );
    land(catches, quota, futures.implementation[season], stock, simulation.maxFraction);
    step(season, catches, futures.process[season]);
    observe({ index: season, before, quota, catches, lastCatch, after: stock });
    [quota, lastQuota, catches, lastCatch] = [lastQuota, quota, lastCatch, catches];
  }
}

/** The stock that each replicate starts from. */
export function startingStocks(futures: Grouped): Float64Array {
  const stock = new Float64Array(futures.operatingModels.length);
  populate(futures, stock);
  return stock;
}

/** The share of the operating models that start below their limit. */
export function riskAtStart({ operatingModels }: Simulation): number {
  const grouped = groupByModel(operatingModels);
  return mean(startingStocks(grouped).map((size, i) => Number(size < grouped.operatingModels[i].limit)));
}

function populate({ groups, productivity }: Grouped & Pick<Futures, 'productivity'>, stock: Float64Array): Step {
  const steps = groups.map(({ from, to, members }) => {
    const { fishery, title } = modelOf(members[0].model);
    if (!fishery) throw new Error(`the ${title} model cannot be fished`);
    const own = stock.subarray(from, to);
    const fished = members[0].settles ? settling(fishery) : fishery;
    const shares = productivity?.subarray(from, to);
    const step = shares ? lessProductive(fished, members, own, shares) : fished.populate(members, own);
    return members[0].levelsOff ? levelled(step, members, own, shares) : step;
  });
  if (steps.length === 1) return steps[0];
  return (season, catches, shocks) =>
    groups.forEach(({ from, to }, g) => steps[g](season, catches.subarray(from, to), shocks.subarray(from, to)));
}

// A turn takes eight replicates, for the reason given in observation.ts.
function land(
  catches: Float64Array,
  quota: Float64Array,
  errors: Float64Array,
  stock: Float64Array,
  maxFraction: number,
): void {
  let i = 0;
  for (const last = catches.length - 8; i <= last; i += 8) {
    catches[i] = lesser(quota[i] * errors[i], maxFraction * stock[i]);
    catches[i + 1] = lesser(quota[i + 1] * errors[i + 1], maxFraction * stock[i + 1]);
    catches[i + 2] = lesser(quota[i + 2] * errors[i + 2], maxFraction * stock[i + 2]);
    catches[i + 3] = lesser(quota[i + 3] * errors[i + 3], maxFraction * stock[i + 3]);
    catches[i + 4] = lesser(quota[i + 4] * errors[i + 4], maxFraction * stock[i + 4]);
    catches[i + 5] = lesser(quota[i + 5] * errors[i + 5], maxFraction * stock[i + 5]);
    catches[i + 6] = lesser(quota[i + 6] * errors[i + 6], maxFraction * stock[i + 6]);
    catches[i + 7] = lesser(quota[i + 7] * errors[i + 7], maxFraction * stock[i + 7]);
  }
  for (; i < catches.length; i++) catches[i] = lesser(quota[i] * errors[i], maxFraction * stock[i]);
}

const lesser = (a: number, b: number): number => (a < b ? a : b);
