/**
 * Maximises c·x subject to A·x ≤ 1 and x ≥ 0, where A has no negative entry, and gives the rows' dual prices. That
 * form is the one in which javascript-lp-solver is reliable. It gives no duals and rounds to 8 decimals, so the dual
 * is solved as a program of its own, and each answer is the proof of the other: both feasible, with no gap between.
 */
import lpSolver from 'javascript-lp-solver';
import { dot } from '../numerics/sequences.js';
import { sum } from '../numerics/statistics.js';

export interface Packing {
  x: number[];
  duals: number[];
  converged: boolean;
}

const TOLERANCE = 2e-6;

/** The package's types describe its CommonJS build, whose default export sits one level deeper. */
const solver = lpSolver as unknown as { Solve(model: object): Record<string, unknown> };

/** Names are generated, since a user's could collide with the solver's own keys. It leaves zeros out of its answer. */
function solveNamed(sense: 'max' | 'min', costs: number[], rows: number[][], bounds: number[]): number[] {
  const solution = solver.Solve({
    optimize: 'objective',
    opType: sense,
    constraints: Object.fromEntries(
      bounds.map((bound, i) => [`row${i}`, sense === 'max' ? { max: bound } : { min: bound }]),
    ),
    variables: Object.fromEntries(
      costs.map((objective, j) => [
        `x${j}`,
        { objective, ...Object.fromEntries(rows.flatMap((row, i) => (row[j] > 0 ? [[`row${i}`, row[j]]] : []))) },
      ]),
    ),
  });
  return costs.map((_, j) => Math.max(0, Number(solution[`x${j}`] ?? 0)));
}

/** Every cost must be positive, and every column must have its largest entry near 1. */
export function solvePacking(costs: number[], rows: number[][]): Packing {
  if (costs.length === 0) return { x: [], duals: rows.map(() => 0), converged: true };
  const unit = Math.max(...costs);
  const scaled = costs.map((cost) => cost / unit);
  const columns = costs.map((_, j) => rows.map((row) => row[j]));
  const ones = rows.map(() => 1);
  const rough = solveNamed('max', scaled, rows, ones);
  const duals = solveNamed('min', ones, columns, scaled);
  const excess = Math.max(1, ...rows.map((row) => dot(row, rough)));
  const x = rough.map((value) => value / excess);
  const isDualFeasible = columns.every((column, j) => dot(column, duals) >= scaled[j] - TOLERANCE);
  const converged = isDualFeasible && Math.abs(sum(duals) - dot(scaled, x)) <= TOLERANCE * Math.max(1, sum(duals));
  return { x, duals: duals.map((dual) => dual * unit), converged };
}
