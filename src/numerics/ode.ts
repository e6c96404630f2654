/**
 * The Dormand-Prince 5(4) pair with its fourth-order dense output (Hairer, Nørsett and Wanner 1993, II.5 and II.6).
 * A step is accepted when its error estimate is within `tolerance` of each state's size; a state near zero is held
 * to a millionth of the largest size it has had, so no constant depends on the states' units.
 */
import { clamp, range } from './sequences.js';

/** Writes dy/dt at (t, y) into `slope`. */
export type Slope = (t: number, y: Float64Array, slope: Float64Array) => void;

export interface OdeOptions {
  tolerance?: number;
  /** Keeps a step from jumping over a brief forcing. */
  maxStep?: number;
  maxSteps?: number;
}

export interface OdeSolution {
  /** The state at each time asked for, as far as the solver got. */
  states: number[][];
  converged: boolean;
  steps: number;
}

const NODES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
const STAGES = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];
const DENSE = [
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
];

/** Integrates from `times[0]`, where the state is `start`, through the ascending `times`. */
export function solveOde(
  f: Slope,
  start: readonly number[],
  times: readonly number[],
  { tolerance = 1e-10, maxStep = Infinity, maxSteps = 200_000 }: OdeOptions = {},
): OdeSolution {
  const n = start.length;
  const end = times[times.length - 1];
  const slopes = NODES.map(() => new Float64Array(n));
  const peak = Float64Array.from(start, Math.abs);
  const y = Float64Array.from(start);
  const next = new Float64Array(n);
  const states = [[...start]];
  let t = times[0];
  let h = (end - t) / 1000;

  const blend = (weights: number[], i: number): number => {
    let total = 0;
    for (let j = 0; j < weights.length; j++) total += weights[j] * slopes[j][i];
    return h * total;
  };
  const interpolate = (share: number): number[] =>
    range(n).map((i) => {
      const rise = next[i] - y[i];
      const bow = h * slopes[0][i] - rise;
      const twist = rise - h * slopes[6][i] - bow;
      return y[i] + share * (rise + (1 - share) * (bow + share * (twist + (1 - share) * blend(DENSE, i))));
    });

  f(t, y, slopes[0]);
  let steps = 0;
  while (states.length < times.length && steps++ < maxSteps) {
    h = Math.min(h, maxStep, end - t);
    const reached = h === end - t ? end : t + h;
    if (!(reached > t)) break;
    for (let stage = 1; stage < 7; stage++) {
      for (let i = 0; i < n; i++) next[i] = y[i] + blend(STAGES[stage], i);
      f(t + NODES[stage] * h, next, slopes[stage]);
    }
    let error = 0;
    for (let i = 0; i < n; i++) {
      const size = Math.max(Math.abs(y[i]), Math.abs(next[i]), 1e-6 * peak[i], 1e-290);
      error = Math.max(error, Number.isFinite(size) ? Math.abs(blend(ERROR, i)) / (tolerance * size) : Infinity);
    }
    if (error <= 1) {
      while (times[states.length] <= reached) states.push(interpolate((times[states.length] - t) / h));
      t = reached;
      y.set(next);
      slopes[0].set(slopes[6]);
      for (let i = 0; i < n; i++) peak[i] = Math.max(peak[i], Math.abs(y[i]));
    }
    h *= Number.isNaN(error) ? 0.2 : clamp(0.9 * error ** -0.2, 0.2, 5);
  }
  return { states, converged: states.length === times.length, steps };
}
