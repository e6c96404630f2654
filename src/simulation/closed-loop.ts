import { modelOf } from '../models/catalogue.js';
import type { Step } from '../models/model.js';
import { range } from '../numerics/sequences.js';
import type { Futures } from './futures.js';
import type { World } from './operating-model.js';
import { controlOf, type Policy } from './rules/catalogue.js';
import { SURVEYS_KEPT, type View } from './rules/rule.js';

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
export function runLoop(world: World, futures: Futures, policy: Policy, observe: (season: Season) => void): void {
  const n = futures.natures.length;
  const { lag = 0, surveyBias = 1 } = futures.natures[0].noise;
  const size = n * (6 + lag + SURVEYS_KEPT);
  memory = memory.length < size ? new Float64Array(size) : memory.fill(0, 0, size);
  let used = 0;
  const blank = (): Float64Array => memory.subarray(used, (used += n));
  const stock = blank();
  const step = populate(futures, stock);
  const control = controlOf(policy, n);
  const pastStocks = range(lag + 1).map(blank);
  for (const past of pastStocks) past.set(stock);
  const surveys = range(SURVEYS_KEPT).map(blank);
  let [quota, lastQuota, catches, lastCatch] = [blank(), blank().fill(world.lastQuota ?? 0), blank(), blank()];

  for (let index = 0; index < world.seasons; index++) {
    const before = pastStocks[index % (lag + 1)];
    before.set(stock);
    surveys.unshift(surveys.pop() as Float64Array);
    if (index === 0 && world.firstSeen !== undefined) surveys[0].fill(world.firstSeen * surveyBias);
    else survey(surveys[0], pastStocks[(index + 1) % (lag + 1)], futures.observation[index]);

    const view: View = { season: index, seen: surveys[0], surveys, stock, lastQuota, lastCatch };
    control(view, quota);
    land(catches, quota, futures.implementation[index], stock, world.maxFraction);
    step(index, catches, futures.process[index]);
    observe({ index, before, quota, catches, lastCatch, after: stock });
    [quota, lastQuota, catches, lastCatch] = [lastQuota, quota, lastCatch, catches];
  }
}

/** The stock that each replicate starts from. */
export function startingStocks(futures: Futures): Float64Array {
  const stock = new Float64Array(futures.natures.length);
  populate(futures, stock);
  return stock;
}

function populate({ natures, groups }: Futures, stock: Float64Array): Step {
  const steps = groups.map(({ from, to }) => {
    const { fishery, title } = modelOf(natures[from].model);
    if (!fishery) throw new Error(`the ${title} model cannot be fished`);
    return fishery.populate(natures.slice(from, to), stock.subarray(from, to));
  });
  if (steps.length === 1) return steps[0];
  return (season, catches, shocks) =>
    groups.forEach(({ from, to }, g) => steps[g](season, catches.subarray(from, to), shocks.subarray(from, to)));
}

// These two loops do so little that V8's checks on each turn cost more than the arithmetic, so a turn takes two
// replicates, one from each end. The middle one of an odd number is simply done twice.

function survey(seen: Float64Array, stock: Float64Array, errors: Float64Array): void {
  for (let i = 0, j = seen.length - 1; i <= j; i++, j--) {
    const first = stock[i] * errors[i];
    const second = stock[j] * errors[j];
    seen[i] = first;
    seen[j] = second;
  }
}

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
