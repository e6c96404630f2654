/**
 * The random part of a simulation, drawn ahead so that every rule meets the same futures and the inner loop is only
 * arithmetic. Replicates come in batches with streams of their own, so a result does not depend on which thread
 * ran which batch, and memory does not grow with the number of replicates.
 */
import { modelOf } from '../models/catalogue.js';
import { fastExp } from '../numerics/fast-exp.js';
import { randomStream, type Random } from '../numerics/random.js';
import { range } from '../numerics/sequences.js';
import type { OperatingModel, Simulation } from './operating-model.js';

export const BATCH_SIZE = 1000;

/** Names a set of futures. Sets with different purposes are independent. */
export interface Sample {
  seed: number;
  purpose: string;
  replicates: number;
}

/** One batch. The errors are mean-one factors, indexed by season and then by replicate. */
export interface Futures {
  operatingModels: OperatingModel[];
  /** Runs of neighbouring replicates that one model can step together. */
  groups: { from: number; to: number }[];
  limit: Float64Array;
  stockAtMsy: Float64Array;
  fractionAtMsy: Float64Array;
  process: Float64Array[];
  observation: Float64Array[];
  implementation: Float64Array[];
}

export function batchCount({ replicates }: Sample): number {
  return Math.ceil(replicates / BATCH_SIZE);
}

export function drawBatches(simulation: Simulation, sample: Sample): Futures[] {
  return range(batchCount(sample)).map((batch) => drawFutures(simulation, sample, batch));
}

export function drawFutures(simulation: Simulation, sample: Sample, batch: number): Futures {
  const first = batch * BATCH_SIZE;
  const members = range(Math.min(BATCH_SIZE, sample.replicates - first)).map(
    (i) => simulation.operatingModels[(first + i) % simulation.operatingModels.length],
  );
  const { operatingModels, groups } = groupByModel(members);
  const column = (pick: (om: OperatingModel) => number | undefined): Float64Array => {
    const values = new Float64Array(operatingModels.length);
    for (let i = 0; i < values.length; i++) values[i] = pick(operatingModels[i]) ?? 0;
    return values;
  };
  const factors = (error: 'process' | 'observation' | 'implementation', shape: Partial<Shape>): Float64Array[] =>
    remembered(error, [sample.seed, sample.purpose, error, batch], simulation.seasons, {
      sigma: column(({ noise }) => noise[error]),
      level: column(() => 1),
      rho: column(() => 0),
      before: column(() => NaN),
      ...shape,
    });

  const process = factors('process', {
    rho: column(({ noise }) => noise.autocorrelation),
    before: column(({ processState }) => processState ?? NaN),
  });
  return {
    operatingModels,
    groups,
    limit: column((om) => om.limit),
    stockAtMsy: column(({ reference }) => reference.stockAtMsy),
    fractionAtMsy: column(({ reference }) => reference.fractionAtMsy),
    process: operatingModels.some(({ noise }) => noise.shock)
      ? process.map((row, season) => shocked(row, season + 1, operatingModels))
      : process,
    observation: factors('observation', {
      level: column(({ noise, surveyScale }) => (noise.surveyBias ?? 1) * (surveyScale ?? 1)),
    }),
    implementation: factors('implementation', { level: column(({ noise }) => noise.catchBias ?? 1) }),
  };
}

function shocked(factors: Float64Array, season: number, operatingModels: OperatingModel[]): Float64Array {
  return factors.map((factor, i) => {
    const { shock } = operatingModels[i].noise;
    return shock && season >= shock.from && season < shock.from + shock.seasons ? factor * shock.factor : factor;
  });
}

export type Grouped = Pick<Futures, 'operatingModels' | 'groups'>;

export function groupByModel(members: OperatingModel[]): Grouped {
  const byKind = new Map<string, OperatingModel[]>();
  let previous: OperatingModel | undefined;
  let kind = '';
  for (const om of members) {
    if (om !== previous) kind = `${om.model.type} ${modelOf(om.model).curve?.(om.model).period}`;
    previous = om;
    if (!byKind.has(kind)) byKind.set(kind, []);
    byKind.get(kind)?.push(om);
  }
  let to = 0;
  const kinds = [...byKind.values()];
  return { operatingModels: kinds.flat(), groups: kinds.map(({ length }) => ({ from: to, to: (to += length) })) };
}

interface Shape {
  sigma: Float64Array;
  level: Float64Array;
  rho: Float64Array;
  /** The series' value before the first season, or NaN to start from its stationary distribution. */
  before: Float64Array;
}

const LATEST = new Map<string, { key: string; shape: Shape; rows: Float64Array[] }>();

/** Strategies that differ in one kind of error share the draws of the others, which are kept until the next batch. */
function remembered(
  error: string,
  stream: Parameters<typeof randomStream>,
  seasons: number,
  shape: Shape,
): Float64Array[] {
  const key = `${stream.join(':')} ${seasons} ${shape.sigma.length}`;
  const latest = LATEST.get(error);
  const isSame = (part: keyof Shape): boolean =>
    shape[part].every((value, i) => Object.is(value, latest?.shape[part][i]));
  if (latest?.key === key && (['sigma', 'level', 'rho', 'before'] as const).every(isSame)) return latest.rows;
  const rows = lognormalFactors(randomStream(...stream), seasons, shape);
  LATEST.set(error, { key, shape, rows });
  return rows;
}

/** level·exp(σz − σ²/2), with z an AR(1) series of unit variance. */
function lognormalFactors(random: Random, seasons: number, { sigma, level, rho, before }: Shape): Float64Array[] {
  const n = sigma.length;
  if (sigma.every((value) => value === 0)) return range(seasons).map(() => level);
  const all = new Float64Array(seasons * n);
  const rows = range(seasons).map((season) => all.subarray(season * n, (season + 1) * n));
  const fresh = rho.map((value) => Math.sqrt(1 - value * value));
  const z = before.map((value) => (Number.isNaN(value) ? random.normal() : value));
  for (const row of rows) {
    for (let i = 0; i < n; i++) {
      z[i] = rho[i] * z[i] + fresh[i] * random.normal();
      row[i] = level[i] * fastExp(sigma[i] * (z[i] - sigma[i] / 2));
    }
  }
  return rows;
}
