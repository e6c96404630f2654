/** Equilibria by Newton's method from many starts, and their stability from the eigenvalues there. */
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { System } from '../../models/model.js';
import { findRoots } from '../../numerics/roots.js';
import { haltonPoint, logSpaced, range } from '../../numerics/sequences.js';
import { changeOf, eigenvalues, jacobian, namedOf, sizeOf } from './system.js';

export interface Equilibrium {
  state: Record<string, number>;
  stability: 'stable' | 'unstable' | 'neutral';
  /** The rate at which the worst small disturbance grows, a unit of time; null where it vanishes at once. */
  growth: number | null;
}

/** More than this many are points on a line of equilibria, as at the end of an epidemic. */
const MOST_DISTINCT = 8;
const NEUTRAL = 1e-6;

/** `seen` holds states that the system has passed through, which give the sizes to search around. Of a line of equilibria, the last of them is listed. */
export function findEquilibria(
  system: System,
  seen: readonly number[][],
): { equilibria: Equilibrium[]; continuum: boolean } {
  const { at, isRate } = changeOf(system);
  const overall = seen.reduce((largest, state) => Math.max(largest, sizeOf(state)), 0);
  const scales = seen[0].map((_, i) => seen.reduce((largest, state) => Math.max(largest, state[i]), 0) || overall || 1);
  const last = seen[seen.length - 1];
  const found =
    last.length === 1
      ? findRoots((x) => at([x])[0], [0, ...logSpaced(1e-7 * scales[0], 1e4 * scales[0], 1200)]).map((x) => [x])
      : [last, ...startsAround(last, scales)].flatMap((start) => newton(at, start, scales) ?? []);
  const distinct = found.filter(
    (state, k) =>
      found.findIndex((other) =>
        other.every((value, i) => Math.abs(value - state[i]) <= 1e-5 * Math.max(value, 1e-3 * scales[i])),
      ) === k,
  );
  const continuum = distinct.length > MOST_DISTINCT;
  const kept = continuum ? [last] : distinct.sort((a, b) => sizeOf(a) - sizeOf(b));
  const equilibria = kept.map((state): Equilibrium => {
    const rates = eigenvalues(jacobian(at, state, scales)).map(({ real, imaginary }) =>
      isRate ? real : Math.log(Math.hypot(1 + real, imaginary)) / (system.period ?? 1),
    );
    const growth = Math.max(...rates);
    const stability = Math.abs(growth) < NEUTRAL ? 'neutral' : growth < 0 ? 'stable' : 'unstable';
    const named = namedOf(system, state);
    return {
      state: Object.fromEntries(system.states.map((name, i) => [name, named[i]])),
      stability,
      growth: stability === 'neutral' ? 0 : Number.isFinite(growth) ? growth : null,
    };
  });
  return { equilibria, continuum };
}

function startsAround(last: number[], scales: number[]): number[][] {
  const scattered = range(last.length > 6 ? 12 : 60).map((k) => {
    const point = haltonPoint(k, 3);
    return scales.map((scale, i) => scale * 10 ** (5 * point[last.length > 6 ? 0 : Math.min(i, 2)] - 2.5));
  });
  return [scales.map(() => 0), ...scattered];
}

function newton(f: (state: number[]) => number[], start: number[], scales: number[]): [number[]] | undefined {
  const scaled = (values: number[]): number[] => values.map((value, i) => value / scales[i]);
  let state = start;
  for (let iteration = 0; iteration < 80; iteration++) {
    const change = scaled(f(state));
    const slopes = jacobian(f, state, scales);
    if (![...change, ...slopes.to1DArray()].every(Number.isFinite)) return undefined;
    // The least-squares step, since on a line of equilibria the Jacobian is singular.
    const step = new SingularValueDecomposition(slopes).solve(Matrix.columnVector(change)).to1DArray();
    const size = Math.max(1, sizeOf(scaled(state)));
    if (sizeOf(step) <= 1e-10 * size) {
      return sizeOf(change) <= 1e-9 * size * slopes.norm()
        ? [state.map((value, i) => (value < 1e-9 * scales[i] ? 0 : value))]
        : undefined;
    }
    state = state.map((value, i) => Math.max(0, value - step[i] * scales[i]));
  }
  return undefined;
}
