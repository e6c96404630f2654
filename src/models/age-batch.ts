/** Many replicates of the age-structured model, stepped together on their tables. */
import { LAYOUT, type AgeTable } from './age-table.js';
import { LARGEST_F, type Cohorts } from './cohorts.js';
import type { Step } from './model.js';
import { recruitsFrom, type Recruitment } from './recruitment.js';

// V8 folds a module's own constants into its loops, and not those that it imports.
const { CATCH, SLOPE, CURVATURE, SURVIVAL, SPAWNING, TERMS } = LAYOUT;

export interface Batch {
  tables: AgeTable[];
  recruitments: Recruitment[];
  /** Each replicate has `stride` numbers: its fish at age, and then the spawning biomasses whose young have yet to recruit. */
  stride: number;
  state: Float64Array;
  F: Float64Array;
  assumed: Float64Array;
}

/** Results that are not whole numbers would be boxed on their way out of a function, and so are left here. */
const OUT = new Float64Array(1);

export function batchOf(tables: AgeTable[], recruitments: Recruitment[], starts: Cohorts[]): Batch {
  const stride = starts.reduce((longest, { numbers, past }) => Math.max(longest, numbers.length + past.length), 0);
  const state = new Float64Array(stride * starts.length);
  starts.forEach(({ numbers, past }, i) => {
    state.set(numbers, i * stride);
    state.set(past, i * stride + numbers.length);
  });
  return {
    tables,
    recruitments,
    stride,
    state,
    F: Float64Array.from(starts, ({ F }) => F),
    assumed: Float64Array.from(starts, ({ assumed = 0 }) => assumed),
  };
}

/** exp(−x), for an x that is within a step of the grid. */
const decay = (x: number): number => 1 - x * (1 - x * (1 / 2 - x * (1 / 6)));

/** Spawning biomass at spawning time, in a year fished at `rates[i]`. */
function spawners(
  { ages, density, terms, early, spawning }: AgeTable,
  state: Float64Array,
  from: number,
  rates: Float64Array,
  i: number,
): void {
  let stock = 0;
  if (early) {
    const point = (rates[i] * density + 0.5) | 0;
    const off = rates[i] - point / density;
    for (let a = 0, at = point * ages * TERMS + SPAWNING; a < ages; a++, at += TERMS)
      stock += state[from + a] * terms[at] * decay(off * early[a]);
  } else for (let a = 0; a < ages; a++) stock += state[from + a] * spawning[a];
  OUT[0] = stock;
}

export function stocksOf({ tables, state, stride, F }: Batch, stock: Float64Array): void {
  for (let i = 0; i < stock.length; i++) {
    spawners(tables[i], state, i * stride, F, i);
    stock[i] = OUT[0];
  }
}

/** Sets each F to the one that takes its catch, and lowers a catch that the largest F does not take. */
function solve({ tables, stride, state, F }: Batch, catches: Float64Array): void {
  for (let i = 0; i < catches.length; i++) {
    const { ages, density, terms } = tables[i];
    const wanted = catches[i];
    const last = LARGEST_F * density;
    let rate = wanted > 0 ? (F[i] < 1 ? F[i] : 1) : 0;
    for (let turn = 0; wanted > 0 && turn < 50; turn++) {
      const point = (rate * density + 0.5) | 0;
      let caught = 0;
      let slope = 0;
      let curvature = 0;
      for (let a = i * stride, end = a + ages, at = point * ages * TERMS; a < end; a++, at += TERMS) {
        const number = state[a];
        caught += number * terms[at + CATCH];
        slope += number * terms[at + SLOPE];
        curvature += number * terms[at + CURVATURE];
      }
      const gap = wanted - caught;
      if (!(slope > 0) || (point === last && gap > 0)) {
        catches[i] = caught < wanted ? caught : wanted;
        rate = slope > 0 ? LARGEST_F : point / density;
        break;
      }
      // The root of the parabola, or Newton's step where it has none.
      const square = slope * slope + 4 * curvature * gap;
      const change = square > 0 ? (2 * gap) / (slope + Math.sqrt(square)) : gap / slope;
      rate = point / density + change;
      rate = rate < 0 ? 0 : rate < LARGEST_F ? rate : LARGEST_F;
      if (Math.abs(change) * density < 1 && rate < LARGEST_F) break;
    }
    F[i] = rate;
  }
}

/** As `advance` in cohorts.ts. `stock` holds the spawning biomass. */
export function advanceAll(
  { tables, recruitments, stride, state, F, assumed }: Batch,
  stock: Float64Array,
  shocks: Float64Array,
): void {
  for (let i = 0; i < stock.length; i++) {
    const table = tables[i];
    const { ages, density, terms, selectivity, firstAge } = table;
    const from = i * stride;
    if (table.early && firstAge > 0) spawners(table, state, from, F, i);
    let parents = table.early ? OUT[0] : stock[i];
    for (let k = from + ages; k < from + ages + firstAge - 1; k++) {
      const earlier = state[k];
      state[k] = parents;
      parents = earlier;
    }
    const point = (F[i] * density + 0.5) | 0;
    const off = F[i] - point / density;
    let survivors = 0;
    for (let a = 0, at = point * ages * TERMS + SURVIVAL; a < ages; a++, at += TERMS) {
      const number = state[from + a];
      state[from + a] = survivors;
      survivors = number * terms[at] * decay(off * selectivity[a]);
    }
    if (table.plusGroup) state[from + ages - 1] += survivors;
    if (firstAge === 0) {
      spawners(table, state, from, F, i);
      parents = OUT[0];
    }
    state[from] += shocks[i] * (assumed[i] > 0 ? assumed[i] : recruitsFrom(recruitments[i], parents));
    assumed[i] = 0;
  }
}

/** The step of a batch that starts as `first` does. */
export function stepOf(first: Batch, stock: Float64Array): Step {
  const batch = { ...first, state: first.state.slice(), F: first.F.slice(), assumed: first.assumed.slice() };
  stocksOf(batch, stock);
  const step: Step = (_season, catches, shocks) => {
    solve(batch, catches);
    advanceAll(batch, stock, shocks);
    stocksOf(batch, stock);
  };
  step.forecast = {
    catchAt: (i, F, seen) => (stock[i] > 0 ? (seen / stock[i]) * forecastCatch(batch, i, F) : 0),
    stockAfter(i, F, seen) {
      const recruitment = batch.recruitments[i];
      return forecastStock(
        batch,
        i,
        F,
        stock[i] > 0 ? seen / stock[i] : 0,
        recruitment.usual ?? recruitsFrom(recruitment, seen),
      );
    },
  };
  return step;
}

export function forecastCatch({ tables, stride, state }: Batch, i: number, F: number): number {
  const { ages, density, terms } = tables[i];
  const point = (F * density + 0.5) | 0;
  const off = F - point / density;
  let caught = 0;
  for (let a = i * stride, end = a + ages, at = point * ages * TERMS; a < end; a++, at += TERMS)
    caught += state[a] * (terms[at + CATCH] + off * (terms[at + SLOPE] + off * terms[at + CURVATURE]));
  return caught;
}

/** As `stockAfter` in cohorts.ts. */
function forecastStock(
  { tables, stride, state }: Batch,
  i: number,
  F: number,
  scale: number,
  recruits: number,
): number {
  const { ages, density, terms, selectivity, early, plusGroup } = tables[i];
  const point = (F * density + 0.5) | 0;
  const off = F - point / density;
  let stock = 0;
  let entering = recruits;
  let weight = 0;
  for (let a = 0, at = point * ages * TERMS; a < ages; a++, at += TERMS) {
    weight = terms[at + SPAWNING] * (early ? decay(off * early[a]) : 1);
    stock += entering * weight;
    entering = scale * state[i * stride + a] * terms[at + SURVIVAL] * decay(off * selectivity[a]);
  }
  return plusGroup ? stock + entering * weight : stock;
}
