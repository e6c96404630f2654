import { modelOf } from '../models/catalogue.js';
import type { Step } from '../models/model.js';
import { range } from '../numerics/sequences.js';
import { estimate } from './estimator.js';
import type { Futures, Grouped } from './futures.js';
import type { Simulation } from './operating-model.js';
import { controlOf, type HarvestRule } from './rules/catalogue.js';
import { SURVEYS_KEPT, type Observation } from './rules/rule.js';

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

/** Runs one batch through every season: survey, quota, catch, growth. `observe` must not start another run. */
export function runLoop(
  simulation: Simulation,
  futures: Futures,
  rule: HarvestRule,
  observe: (season: Season) => void,
): void {
  const n = futures.operatingModels.length;
  const { lag = 0, surveyBias: bias = 1 } = futures.operatingModels[0].noise;
  const size = n * (7 + lag + SURVEYS_KEPT);
  memory = memory.length < size ? new Float64Array(size) : memory.fill(0, 0, size);
  let used = 0;
  const blank = (): Float64Array => memory.subarray(used, (used += n));
  const stock = blank();
  const step = populate(futures, stock);
  const control = controlOf(rule, n);
  const pastStocks = range(lag + 1).map(blank);
  for (const earlier of pastStocks) earlier.set(stock);
  const { model, surveys: past = [] } = simulation;
  const curve = model && modelOf(model).curve?.(model);
  const [today, surveys] = [blank(), range(SURVEYS_KEPT).map((k) => blank().fill(past[k] ?? 0))];
  let surveyCount = past.length;
  let [quota, lastQuota, catches, lastCatch] = [blank(), blank().fill(simulation.lastQuota ?? 0), blank(), blank()];

  for (let index = 0; index < simulation.seasons; index++) {
    const before = pastStocks[index % (lag + 1)];
    before.set(stock);
    // A table's own surveys stand in season 1, and the first new one is of that season's stock.
    const isNew = index > 0 || simulation.estimator.kind === 'survey';
    if (isNew) surveys.unshift(surveys.pop() as Float64Array);
    const survey = { surveyed: pastStocks[(index + 1) % (lag + 1)], errors: futures.observation[index], bias };
    const seen = isNew ? surveys[0] : today;
    estimate(simulation.estimator, index, survey, seen);
    surveyCount += Number(isNew);

    const observation: Observation = { season: index, seen, surveys, surveyCount, curve, stock, lastQuota, lastCatch };
    control(observation, quota);
    land(catches, quota, futures.implementation[index], stock, simulation.maxFraction);
    step(index, catches, futures.process[index]);
    observe({ index, before, quota, catches, lastCatch, after: stock });
    [quota, lastQuota, catches, lastCatch] = [lastQuota, quota, lastCatch, catches];
  }
}

/** The stock that each replicate starts from. */
export function startingStocks(futures: Grouped): Float64Array {
  const stock = new Float64Array(futures.operatingModels.length);
  populate(futures, stock);
  return stock;
}

function populate({ operatingModels, groups }: Grouped, stock: Float64Array): Step {
  const steps = groups.map(({ from, to }) => {
    const { fishery, title } = modelOf(operatingModels[from].model);
    if (!fishery) throw new Error(`the ${title} model cannot be fished`);
    return fishery.populate(operatingModels.slice(from, to), stock.subarray(from, to));
  });
  if (steps.length === 1) return steps[0];
  return (season, catches, shocks) =>
    groups.forEach(({ from, to }, g) => steps[g](season, catches.subarray(from, to), shocks.subarray(from, to)));
}

// A turn takes two replicates, for the reason given in estimator.ts.
function land(
  catches: Float64Array,
  quota: Float64Array,
  errors: Float64Array,
  stock: Float64Array,
  most: number,
): void {
  for (let i = 0, j = catches.length - 1; i <= j; i++, j--) {
    const first = lesser(quota[i] * errors[i], most * stock[i]);
    const second = lesser(quota[j] * errors[j], most * stock[j]);
    catches[i] = first;
    catches[j] = second;
  }
}

const lesser = (a: number, b: number): number => (a < b ? a : b);
