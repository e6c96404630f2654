/**
 * Adaptive importance sampling on quasi-random points. The proposal is a Student t that starts from the curvature at
 * the mode, and each pilot round moves it to the weighted mean and covariance of the last. It uses no random numbers,
 * so the result follows the target smoothly and owes nothing to a seed. The last round is doubled until its weights
 * are worth enough independent draws, or until the cap.
 */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { evenNormal, evenShare } from './quasi-random.js';
import { dot, range } from './sequences.js';

type LogDensity = (x: number[]) => number;

export interface Spread {
  centre: number[];
  covariance: number[][];
}

export interface ImportanceOptions {
  /** How many draws of equal weight to return. */
  draws: number;
  /** The independent draws that the weights should be worth. */
  effectiveDraws: number;
  /** The coordinate in whose order the draws come, and are spread most evenly. */
  orderBy: number;
}

export interface ImportanceSample {
  draws: number[][];
  effectiveDraws: number;
}

const FREEDOM = 6;
const PILOTS = 3;
/** Points in a pilot round, for each dimension. */
const PILOT_POINTS = 80;
const MOST_POINTS = 16_000;

export function importanceSample(logDensity: LogDensity, start: Spread, options: ImportanceOptions): ImportanceSample {
  const pilot = PILOT_POINTS * start.centre.length;
  let proposal = start;
  for (let round = 0; round < PILOTS; round++) proposal = adapted(proposal, weigh(logDensity, proposal, pilot));
  for (let count = 3 * options.effectiveDraws; ; count *= 2) {
    const weighed = weigh(logDensity, proposal, count);
    const { weights, effectiveDraws } = normalised(weighed.logWeights, 1);
    if (effectiveDraws >= options.effectiveDraws || 2 * count > MOST_POINTS) {
      return { effectiveDraws, draws: resampled(weighed.points, weights, options) };
    }
    proposal = adapted(proposal, weighed);
  }
}

const STANDARD: { z: number[]; logDensity: number }[][] = [];

/** Points of the standard Student t in `d` dimensions. They are the same for every target, and are kept. */
function standardPoints(d: number, count: number): (typeof STANDARD)[number] {
  const points = (STANDARD[d] ??= []);
  for (let k = points.length; k < count; k++) {
    // A chi-squared of six degrees is the sum of three exponentials.
    const stretch = Math.sqrt(FREEDOM / (-2 * Math.log(evenShare(k, d) * evenShare(k, d + 1) * evenShare(k, d + 2))));
    const z: number[] = [];
    for (let i = 0; i < d; i++) z.push(stretch * evenNormal(k, i));
    points.push({ z, logDensity: (-(FREEDOM + d) / 2) * Math.log1p(dot(z, z) / FREEDOM) });
  }
  return points.slice(0, count);
}

interface Weighed {
  points: number[][];
  logWeights: number[];
}

/** The points of the proposal at which the density is positive. */
function weigh(logDensity: LogDensity, { centre, covariance }: Spread, count: number): Weighed {
  const d = centre.length;
  const root = new CholeskyDecomposition(new Matrix(covariance)).lowerTriangularMatrix.to2DArray();
  const weighed: Weighed = { points: [], logWeights: [] };
  for (const { z, logDensity: proposed } of standardPoints(d, count)) {
    const x = centre.slice();
    for (let i = 0; i < d; i++) {
      const row = root[i];
      let offset = 0;
      for (let j = 0; j <= i; j++) offset += row[j] * z[j];
      x[i] += offset;
    }
    const density = logDensity(x);
    if (!(density > -Infinity)) continue;
    weighed.points.push(x);
    weighed.logWeights.push(density - proposed);
  }
  return weighed;
}

/** Weights raised to a `power` that add up to one. */
function normalised(logWeights: number[], power: number): { weights: Float64Array; effectiveDraws: number } {
  const weights = new Float64Array(logWeights);
  let [top, total, squares] = [-Infinity, 0, 0];
  for (let k = 0; k < weights.length; k++) top = Math.max(top, weights[k]);
  for (let k = 0; k < weights.length; k++) total += weights[k] = Math.exp(power * (weights[k] - top));
  for (let k = 0; k < weights.length; k++) squares += (weights[k] /= total) ** 2;
  return { weights, effectiveDraws: squares > 0 ? 1 / squares : 0 };
}

/** Where a few points hold all the weight, the weights are flattened and the old spread partly kept, so it cannot collapse. */
function adapted(old: Spread, { points, logWeights }: Weighed): Spread {
  const d = old.centre.length;
  if (points.length === 0) return { ...old, covariance: old.covariance.map((row) => row.map((value) => value / 4)) };
  let { weights, effectiveDraws } = normalised(logWeights, 1);
  for (let power = 0.8; effectiveDraws < 5 * d && power > 0.01; power *= 0.8) {
    ({ weights, effectiveDraws } = normalised(logWeights, power));
  }
  const centre = new Float64Array(d);
  const products = range(d).map(() => new Float64Array(d));
  for (let k = 0; k < points.length; k++) for (let i = 0; i < d; i++) centre[i] += weights[k] * points[k][i];
  for (let k = 0; k < points.length; k++) {
    const x = points[k];
    for (let i = 0; i < d; i++) {
      const row = products[i];
      const weighted = weights[k] * (x[i] - centre[i]);
      for (let j = 0; j <= i; j++) row[j] += weighted * (x[j] - centre[j]);
    }
  }
  const kept = d / (d + effectiveDraws);
  const covariance = old.covariance.map((row, i) =>
    row.map((before, j) => kept * before + (1 - kept) * products[Math.max(i, j)][Math.min(i, j)]),
  );
  return { centre: Array.from(centre), covariance };
}

/** Systematic resampling. */
function resampled(points: number[][], weights: Float64Array, { draws, orderBy }: ImportanceOptions): number[][] {
  const chosen: number[][] = [];
  let reached = 0;
  const keys = Float64Array.from(points, (x) => x[orderBy]);
  for (const k of range(points.length).sort((a, b) => keys[a] - keys[b])) {
    reached += draws * weights[k];
    while (chosen.length + 0.5 < reached) chosen.push(points[k]);
  }
  return chosen;
}
