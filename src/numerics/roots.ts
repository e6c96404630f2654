/**
 * Roots of a function of one variable by Brent's method (Brent 1973, chapter 4): inverse quadratic interpolation,
 * with bisection whenever that makes too little progress. It stops when the bracket is narrower than `tolerance`
 * times the root, so no constant depends on the units of x.
 */

export interface Root {
  x: number;
  converged: boolean;
}

const MAX_STEPS = 200;

/** The root between `from` and `to`. It has not converged if `f` has one sign at both ends, or is NaN. */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance = 1e-14): Root {
  let [a, b, fa, fb] = [from, to, f(from), f(to)];
  if (!(Math.sign(fa) * Math.sign(fb) <= 0)) return { x: NaN, converged: false };
  const smallest = Math.abs(to - from) * 1e-30;
  let [c, fc, step, previousStep] = [a, fa, b - a, b - a];
  for (let i = 0; i < MAX_STEPS && !Number.isNaN(fb); i++) {
    if (Math.sign(fb) === Math.sign(fc)) [c, fc, step, previousStep] = [a, fa, b - a, b - a];
    if (Math.abs(fc) < Math.abs(fb)) [a, b, c, fa, fb, fc] = [b, c, b, fb, fc, fb];
    const near = tolerance * Math.abs(b) + smallest;
    const half = (c - b) / 2;
    if (Math.abs(half) <= near || fb === 0) return { x: b, converged: true };
    const guess =
      fa === fc || fa === fb
        ? (-fb * (b - a)) / (fb - fa)
        : ((a - b) * fb * fc) / ((fa - fb) * (fa - fc)) + ((c - b) * fa * fb) / ((fc - fa) * (fc - fb));
    const useful = guess / half > 0 && guess / half < 1.5 && Math.abs(guess) < Math.abs(previousStep) / 2;
    [previousStep, step] = useful && Math.abs(previousStep) >= near ? [step, guess] : [half, half];
    [a, fa] = [b, fb];
    b += Math.abs(step) > near ? step : Math.sign(half) * near;
    fb = f(b);
  }
  return { x: b, converged: false };
}

/** Every root that a change of sign between neighbours of an ascending grid reveals. */
export function findRoots(f: (x: number) => number, grid: readonly number[]): number[] {
  const signs = grid.map((x) => Math.sign(f(x)));
  return grid.flatMap((x, i) => {
    if (signs[i] === 0) return [x];
    if (signs[i] * signs[i + 1] !== -1) return [];
    const root = findRoot(f, x, grid[i + 1]);
    return root.converged ? [root.x] : [];
  });
}
