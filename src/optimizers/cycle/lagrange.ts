/**
 * The best constant intensity in a cyclic environment, after Ashikhmina and Izrailsky (2009): the stationary points of
 *
 *     L = Σ (x_i − z_i) + Σ μ_i·ψ_i,     ψ_i = y_(i+1) − ln alpha − ln z_i + beta_i·z_i,     z = x / (1 + a·x)
 *
 * in the 2n + 1 unknowns y = ln x, s = ln a and μ. In logs the system is well scaled and no stock can turn negative;
 * the paper's multipliers are λ_i = μ_i / x_(i+1). Newton's step is halved until the residual falls. It stops when
 * the residual, relative to the catch, is at rounding level.
 */
import { LuDecomposition, Matrix } from 'ml-matrix';
import type { RickerCoefficients } from '../../models/ricker.js';
import { sum } from '../../numerics/statistics.js';
import { nextLogStock, orbitOf, seasonAt, type Orbit } from './orbit.js';

export interface Stationary extends Orbit {
  lagrange: number[];
  residual: number;
  /** d²R/d(ln a)² along the cycles, over R. Negative at a peak. */
  curvature: number;
  iterations: number;
  converged: boolean;
}

const MAX_ITERATIONS = 50;
const TOLERANCE = 1e-11;

/** The unknowns are laid out as y_1..y_n, s, μ_1..μ_n. `hessian`, if given, is filled in. */
function gradientAt({ alpha, beta }: RickerCoefficients, point: number[], hessian?: Matrix): number[] {
  const n = beta.length;
  const intensity = Math.exp(point[n]);
  const gradient = point.map(() => 0);
  const add = (row: number, column: number, value: number): void => {
    hessian?.set(row, column, hessian.get(row, column) + value);
    if (row !== column) hessian?.set(column, row, hessian.get(row, column));
  };
  beta.forEach((b, i) => {
    const [next, m] = [(i + 1) % n, n + 1 + i];
    const { stock: x, fraction: u, escapement: z, slope } = seasonAt(point[i], intensity, b);
    const mu = point[m];
    const kz = (mu * b - 1) * z;
    const curvatureTerm = mu * u * (1 - u);
    gradient[i] += x + (kz - mu) * (1 - u);
    gradient[next] += mu;
    gradient[n] += (mu - kz) * u;
    gradient[m] = point[next] - nextLogStock(point[i], intensity, Math.log(alpha), b);
    add(i, i, x + kz * (1 - u) * (1 - 2 * u) + curvatureTerm);
    add(i, n, -2 * kz * u * (1 - u) + curvatureTerm);
    add(n, n, kz * u * (2 * u - 1) + curvatureTerm);
    add(m, i, -slope);
    add(m, next, 1);
    add(m, n, u * (1 - b * z));
  });
  return gradient;
}

/** The periodic solution of v_(i+1) = slope_i·v_i + push_i. */
function periodicSolution(slopes: number[], pushes: number[]): number[] {
  const drift = slopes.reduce((v, slope, i) => slope * v + pushes[i], 0);
  const values = [drift / (1 - slopes.reduce((product, slope) => product * slope, 1))];
  for (let i = 1; i < slopes.length; i++) values.push(slopes[i - 1] * values[i - 1] + pushes[i - 1]);
  return values;
}

export function solveLagrange(model: RickerCoefficients, start: Orbit): Stationary {
  const { beta } = model;
  const n = beta.length;
  // On a cycle, ∂L/∂y = 0 is linear in μ and runs backwards in time.
  const backwards = start.logStocks.map((y, i) => seasonAt(y, start.intensity, beta[i])).reverse();
  const mu = periodicSolution(
    backwards.map(({ slope }) => slope),
    backwards.map(({ stock, fraction, escapement }) => escapement * (1 - fraction) - stock),
  ).reverse();
  let point = [...start.logStocks, Math.log(start.intensity), ...mu];
  const residualAt = (at: number[]): number =>
    Math.hypot(...gradientAt(model, at).map((value, k) => (k <= n ? value / start.catch : value)));

  let residual = residualAt(point);
  let iterations = 0;
  while (residual > TOLERANCE / 1000 && iterations < MAX_ITERATIONS) {
    const hessian = new Matrix(point.length, point.length);
    const gradient = gradientAt(model, point, hessian);
    const factors = new LuDecomposition(hessian);
    if (factors.isSingular()) break;
    const step = factors.solve(Matrix.columnVector(gradient)).to1DArray();
    const from = point;
    const moved = (share: number): number[] => from.map((value, k) => value - share * step[k]);
    let share = Math.min(1, 1 / Math.max(...step.slice(0, n + 1).map(Math.abs)));
    while (share > 1e-4 && !(residualAt(moved(share)) < residual)) share /= 2;
    if (!(share > 1e-4)) break;
    point = moved(share);
    residual = residualAt(point);
    iterations++;
  }

  const orbit = orbitOf(beta, Math.exp(point[n]), point.slice(0, n));
  return {
    ...orbit,
    lagrange: beta.map((_, i) => point[n + 1 + i] / Math.exp(point[(i + 1) % n])),
    residual,
    curvature: curvatureAt(model, point) / orbit.catch,
    iterations,
    converged: residual <= TOLERANCE,
  };
}

/** The Hessian of L along the one direction that keeps the stock on a cycle. */
function curvatureAt(model: RickerCoefficients, point: number[]): number {
  const n = model.beta.length;
  const hessian = new Matrix(point.length, point.length);
  gradientAt(model, point, hessian);
  const slopes = model.beta.map((b, i) => seasonAt(point[i], Math.exp(point[n]), b).slope);
  const tangent = [
    ...periodicSolution(
      slopes,
      slopes.map((_, i) => -hessian.get(n + 1 + i, n)),
    ),
    1,
  ];
  return sum(tangent.flatMap((a, j) => tangent.map((b, k) => a * b * hessian.get(j, k))));
}
