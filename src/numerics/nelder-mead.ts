/**
 * The simplex method of Nelder and Mead (1965), with the coefficients of Gao and Han (2012), which keep it moving
 * in higher dimensions. It stops when every vertex is within `tolerance` first steps of the best one, or at the cap.
 * NaN counts as infinitely bad, so a function may simply decline a point.
 */
import { listOf, range } from './sequences.js';

export interface Minimum {
  x: number[];
  value: number;
  converged: boolean;
  evaluations: number;
}

export interface SimplexOptions {
  /** The size of the first simplex along each axis. */
  step: number | number[];
  tolerance?: number;
  maxEvaluations?: number;
}

interface Vertex {
  x: number[];
  value: number;
}

export function nelderMead(f: (x: number[]) => number, start: readonly number[], options: SimplexOptions): Minimum {
  const n = start.length;
  const { tolerance = 1e-8, maxEvaluations = 1000 * n } = options;
  const steps = range(n).map((i) => listOf(options.step)[i] ?? listOf(options.step)[0]);
  const m = Math.max(n, 2);
  const [expansion, contraction, shrinkage] = [1 + 2 / m, 0.75 - 0.5 / m, 1 - 1 / m];

  let evaluations = 0;
  const vertexAt = (x: number[]): Vertex => {
    evaluations++;
    const value = f(x);
    return { x, value: Number.isNaN(value) ? Infinity : value };
  };
  const along = (from: number[], to: number[], share: number): Vertex =>
    vertexAt(from.map((x, i) => x + share * (to[i] - x)));

  let simplex = range(n + 1).map((k) => vertexAt(start.map((x, i) => (i === k - 1 ? x + steps[i] : x))));
  for (;;) {
    simplex.sort((a, b) => (a.value < b.value ? -1 : a.value > b.value ? 1 : 0));
    const [best, worst] = [simplex[0], simplex[n]];
    const small = simplex.every(({ x }) => x.every((v, i) => Math.abs((v - best.x[i]) / steps[i]) <= tolerance));
    if (small || evaluations >= maxEvaluations) {
      return { ...best, converged: small && Number.isFinite(best.value), evaluations };
    }
    const centre = start.map(() => 0);
    for (let k = 0; k < n; k++) for (let i = 0; i < n; i++) centre[i] += simplex[k].x[i] / n;
    const reflected = along(centre, worst.x, -1);
    if (reflected.value < best.value) {
      const expanded = along(centre, worst.x, -expansion);
      simplex[n] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[n - 1].value) {
      simplex[n] = reflected;
    } else {
      const contracted = along(centre, worst.x, reflected.value < worst.value ? -contraction : contraction);
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[n] = contracted;
      else simplex = simplex.map((vertex, k) => (k === 0 ? vertex : along(best.x, vertex.x, shrinkage)));
    }
  }
}
