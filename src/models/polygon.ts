/**
 * An open stock that diffuses over a rectangular ground, with its inflow spread along the edge (Mikheyev). The density
 * is the sum of two cosine series. The starting density spreads as the product of two one-dimensional ones. The inflow
 * feeds only modes that vary along one side; their slow tail is that of ψ = x(L − x)/L times the edge's slope, so ψ is
 * taken out in closed form and the rest converges as k⁻⁴.
 */
import { z } from 'zod';
import { InputError } from '../input-error.js';
import { clamp, dot, range } from '../numerics/sequences.js';
import { mean } from '../numerics/statistics.js';
import { nonNegative, positive } from './fields.js';
import { startValues } from './members.js';
import { defineModel, type Start } from './model.js';
import { fedDecay, inflowAt, openStockFields, openStockSystem } from './open-stock.js';

const MOST_MODES = 4000;

const schema = z
  .strictObject({
    type: z.literal('polygon'),
    width: positive,
    height: positive,
    D: positive.describe('Diffusion coefficient'),
    ...openStockFields,
    probes: z
      .array(z.tuple([nonNegative, nonNegative]))
      .max(20)
      .optional()
      .describe('Points [x, y] at which to follow the density'),
  })
  .superRefine(({ width, height, probes = [] }, context) => {
    const outside = probes.findIndex(([x, y]) => x > width || y > height);
    if (outside >= 0)
      context.addIssue({
        code: 'custom',
        path: ['probes', outside],
        message: `lies outside the ${width} × ${height} ground`,
      });
  });

export type PolygonParameters = z.output<typeof schema>;

/** Densities by row, the first row along y = 0. */
export function startingDensities({ width, height }: PolygonParameters, start: Start): number[][] {
  if (!Array.isArray(start)) return [[startValues(start, ['stock'])[0] / (width * height)]];
  const odd = start.findIndex((row) => row.length !== start[0].length);
  if (odd >= 0) throw new InputError(`must have ${start[0].length} densities, as the first row has`, ['start', odd]);
  return start;
}

export function startingTotal(ground: PolygonParameters, start: Start): number {
  return mean(startingDensities(ground, start).flat()) * ground.width * ground.height;
}

/** Enough modes to resolve how far fish spread in `time`. */
function modeCount({ D, F }: PolygonParameters, length: number, time: number): number {
  const needed = (6 * length) / Math.sqrt(D * Math.min(time, 1 / F));
  if (needed > 3 * MOST_MODES)
    throw new InputError('is too small for this ground: the fish barely leave its edge. Use open-stock', 'model.D');
  return clamp(Math.ceil(needed), 40, MOST_MODES);
}

/** For each place along one side, the share of each starting strip's density that is there at `time`. */
function spreadAlong(
  ground: PolygonParameters,
  length: number,
  strips: number,
  places: readonly number[],
  time: number,
): number[][] {
  if (strips === 1) return places.map(() => [1]);
  if (time === 0)
    return places.map((x) =>
      range(strips).map((strip) => Number(strip === Math.min(strips - 1, Math.floor((x / length) * strips)))),
    );
  const waves = range(modeCount(ground, length, time))
    .map((k) => (k + 1) * Math.PI)
    .filter((wave) => ground.D * (wave / length) ** 2 * time < 40);
  const fading = waves.map((wave) => (2 / wave) * Math.exp(-ground.D * (wave / length) ** 2 * time));
  const edges = range(strips + 1).map((edge) => waves.map((wave, k) => fading[k] * Math.sin((wave * edge) / strips)));
  return places.map((x) => {
    const cosines = waves.map((wave) => Math.cos((wave * x) / length));
    const upTo = edges.map((edge) => dot(edge, cosines));
    return range(strips).map((strip) => 1 / strips + upTo[strip + 1] - upTo[strip]);
  });
}

/** The part of the inflow's density that varies along one side, by time and then by place. */
function inflowAlong(
  ground: PolygonParameters,
  length: number,
  places: readonly number[],
  times: readonly number[],
): number[][] {
  const { D, F, width, height } = ground;
  const perimeter = 2 * (width + height);
  const sinceChange = times.map((time) => (Array.isArray(ground.inflow) ? time - Math.ceil(time) + 1 : time));
  const waves = range(modeCount(ground, length, Math.min(...sinceChange.filter((time) => time > 0))) >> 1).map(
    (k) => (2 * (k + 1) * Math.PI) / length,
  );
  const amplitudes = waves.map((wave) => fedDecay(ground, F + D * wave ** 2, 0, times));
  const cosines = places.map((x) => waves.map((wave) => Math.cos(wave * x)));
  return times.map((time, t) => {
    const inflow = time > 0 ? inflowAt(ground, Math.ceil(time) - 1) : 0;
    const remainders = waves.map((wave, k) => (4 / length) * (amplitudes[k][t] - inflow / (D * wave ** 2)));
    return places.map(
      (x, i) => (dot(remainders, cosines[i]) - (inflow / D) * ((x * (length - x)) / length - length / 6)) / perimeter,
    );
  });
}

/** The density by time, then by y, then by x. */
export function polygonDensity(
  ground: PolygonParameters,
  start: Start,
  xs: readonly number[],
  ys: readonly number[],
  times: readonly number[],
): number[][][] {
  const { width, height, F } = ground;
  const cells = startingDensities(ground, start);
  const arrived = fedDecay(ground, F, 0, times).map((total) => total / (width * height));
  const [alongX, alongY] = [inflowAlong(ground, width, xs, times), inflowAlong(ground, height, ys, times)];
  return times.map((time, t) => {
    const columns = spreadAlong(ground, width, cells[0].length, xs, time).map((shares) =>
      cells.map((row) => dot(row, shares)),
    );
    return spreadAlong(ground, height, cells.length, ys, time).map((shares, j) =>
      xs.map((_, i) => Math.exp(-F * time) * dot(columns[i], shares) + arrived[t] + alongX[t][i] + alongY[t][j]),
    );
  });
}

export const polygon = defineModel({
  title: 'Open stock on a ground',
  equation: '∂N/∂t = −F·N + D·ΔN, with the inflow entering evenly along the edge',
  schema,
  system: (ground) => ({
    ...openStockSystem(ground),
    hidden: { from: (start) => [startingTotal(ground, start)], named: (state) => state },
  }),
});
