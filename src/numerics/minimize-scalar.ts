/**
 * The minimum of a function of one variable by Brent's method (Brent 1973, chapter 5): parabolas through the three
 * best points, with a golden-section step whenever a parabola is not trustworthy. It stops when the minimum is
 * placed to `tolerance` times the width of the first bracket.
 */
import { highest, range } from './sequences.js';

export interface ScalarMinimum {
  x: number;
  value: number;
  converged: boolean;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;
const MAX_STEPS = 200;

/** A local minimum between `from` and `to`. */
export function minimizeScalar(f: (x: number) => number, from: number, to: number, tolerance = 1e-9): ScalarMinimum {
  const near = tolerance * (to - from) + Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  let [a, b] = [from, to];
  let x = a + GOLDEN * (b - a);
  let fx = f(x);
  let [w, v, fw, fv, step, previousStep] = [x, x, fx, fx, 0, 0];
  for (let i = 0; i < MAX_STEPS; i++) {
    const middle = (a + b) / 2;
    if (Math.abs(x - middle) <= 2 * near - (b - a) / 2) return { x, value: fx, converged: Number.isFinite(fx) };
    const r = (x - w) * (fx - fv);
    const q = (x - v) * (fx - fw);
    const guess = ((x - w) * r - (x - v) * q) / (2 * (q - r));
    const inside = x + guess > a + 2 * near && x + guess < b - 2 * near;
    if (inside && Math.abs(previousStep) > near && Math.abs(guess) < Math.abs(previousStep) / 2) {
      [previousStep, step] = [step, guess];
    } else {
      previousStep = (x < middle ? b : a) - x;
      step = GOLDEN * previousStep;
    }
    const u = x + (Math.abs(step) >= near ? step : step < 0 ? -near : near);
    const fu = f(u);
    if (fu <= fx) {
      [a, b] = u < x ? [a, x] : [x, b];
      [v, w, x, fv, fw, fx] = [w, x, u, fw, fx, fu];
    } else {
      [a, b] = u < x ? [u, b] : [a, u];
      if (fu <= fw || w === x) [v, w, fv, fw] = [w, u, fw, fu];
      else if (fu <= fv || v === x || v === w) [v, fv] = [u, fu];
    }
  }
  return { x, value: fx, converged: false };
}

/** The lowest point of an ascending grid, refined between its neighbours: for functions with several dips. */
export function minimizeOnGrid(f: (x: number) => number, grid: readonly number[], tolerance?: number): ScalarMinimum {
  const values = grid.map((x) => f(x));
  const best = highest(range(grid.length), (i) => (Number.isNaN(values[i]) ? -Infinity : -values[i])) ?? 0;
  const refined = minimizeScalar(f, grid[Math.max(best - 1, 0)], grid[Math.min(best + 1, grid.length - 1)], tolerance);
  return refined.value <= values[best]
    ? refined
    : { x: grid[best], value: values[best], converged: Number.isFinite(values[best]) };
}
