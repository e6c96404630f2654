/**
 * The BFGS method with forward-difference slopes and a backtracking line search (Nocedal and Wright 2006, 6.1), for a
 * smooth cost whose coordinates all matter on a scale of about one. It stops when the next step promises less than
 * `tolerance`, when no step gains, or at the cap. A point may be declined with infinity or NaN.
 */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Minimum } from './nelder-mead.js';
import { dot, range } from './sequences.js';

type Cost = (x: number[]) => number;

export interface DescentOptions {
  /** A guess at the inverse of the Hessian, such as the covariance of a neighbouring problem. */
  covariance?: number[][];
  tolerance?: number;
}

const MOST_STEPS = 200;
const LONGEST_STEP = 1;
const NUDGE = 1e-6;

export function quasiNewton(cost: Cost, start: readonly number[], options: DescentOptions = {}): Minimum {
  const { tolerance = 1e-5 } = options;
  const d = start.length;
  const inverse = (options.covariance ?? Matrix.eye(d).mul(0.05).to2DArray()).map((row) => [...row]);
  let evaluations = 0;
  const costAt = (point: number[]): number => (evaluations++, cost(point));
  const slopeAt = (point: number[], costAtPoint: number): number[] =>
    point.map((value, i) => {
      const ahead = (costAt(point.with(i, value + NUDGE)) - costAtPoint) / NUDGE;
      return Number.isFinite(ahead) ? ahead : 0;
    });

  let x = [...start];
  let value = costAt(x);
  if (!Number.isFinite(value)) return { x, value: Infinity, converged: false, evaluations };
  let slope = slopeAt(x, value);
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const direction = inverse.map((row) => -dot(row, slope));
    const promise = -dot(direction, slope);
    if (promise < 2 * tolerance) return { x, value, converged: true, evaluations };
    let length = Math.min(1, LONGEST_STEP / Math.max(...direction.map(Math.abs)));
    let [next, nextValue] = [x, value];
    for (; length > 1e-6; length *= 0.4) {
      next = x.map((at, i) => at + length * direction[i]);
      nextValue = costAt(next);
      if (nextValue <= value - 1e-4 * length * promise) break;
    }
    if (!(nextValue < value)) break;
    const nextSlope = slopeAt(next, nextValue);
    update(
      inverse,
      direction.map((part) => length * part),
      nextSlope.map((part, i) => part - slope[i]),
    );
    [x, value, slope] = [next, nextValue, nextSlope];
  }
  return { x, value, converged: false, evaluations };
}

/** Skipped where the cost curves the wrong way, which keeps `inverse` positive definite. */
function update(inverse: number[][], step: number[], slopeChange: number[]): void {
  const curvature = dot(step, slopeChange);
  if (!(curvature > 1e-12)) return;
  const mapped = inverse.map((row) => dot(row, slopeChange));
  const weight = (1 + dot(slopeChange, mapped) / curvature) / curvature;
  for (let i = 0; i < step.length; i++) {
    for (let j = 0; j < step.length; j++) {
      inverse[i][j] += weight * step[i] * step[j] - (mapped[i] * step[j] + step[i] * mapped[j]) / curvature;
    }
  }
}

const PROBE = 1e-3;
/** The curvature of an axis whose probe was declined, as next to a wall. */
const STEEP = 100;

/** The inverse of the Hessian at a minimum, with no direction wider than a standard deviation of one. */
export function covarianceAt(cost: Cost, x: readonly number[]): number[][] {
  const costAtPoint = cost([...x]);
  const moved = (i: number, j: number, by: number): number =>
    cost(x.map((value, k) => (k === i || k === j ? value + by : value))) - costAtPoint;
  const up = x.map((_, i) => moved(i, i, PROBE));
  const hessian = new Matrix(x.length, x.length);
  for (const i of range(x.length)) {
    for (const j of range(i + 1)) {
      const curvature = (i === j ? up[i] + moved(i, i, -PROBE) : moved(i, j, PROBE) - up[i] - up[j]) / PROBE ** 2;
      const known = Number.isFinite(curvature) ? curvature : STEEP * Number(i === j);
      hessian.set(i, j, known).set(j, i, known);
    }
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(hessian, { assumeSymmetric: true });
  const axes = eigenvectorMatrix
    .to2DArray()
    .map((row) => row.map((v, k) => v / Math.sqrt(Math.max(1, realEigenvalues[k]))));
  return axes.map((a) => axes.map((b) => dot(a, b)));
}
