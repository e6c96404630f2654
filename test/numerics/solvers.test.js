import fc from 'fast-check';
import { Solver } from 'odex';
import { describe, expect, test } from 'vitest';
import { fastExp } from '../../dist/numerics/fast-exp.js';
import { fastLog } from '../../dist/numerics/fast-log.js';
import { minimizeOnGrid, minimizeScalar } from '../../dist/numerics/minimize-scalar.js';
import { nelderMead } from '../../dist/numerics/nelder-mead.js';
import { solveOde } from '../../dist/numerics/ode.js';
import { findRoot, findRoots } from '../../dist/numerics/roots.js';
import { spaced } from '../../dist/numerics/sequences.js';
import { between, expectNear } from '../support/helpers.js';

describe('roots and minima', () => {
  test('a cube root is found at any scale', () => {
    fc.assert(
      fc.property(between(-12, 12), (power) =>
        expectNear(
          findRoot((x) => x ** 3 - 2 * 1000 ** power, 0, 9 * 10 ** power).x,
          Math.cbrt(2) * 10 ** power,
          1e-12,
        ),
      ),
    );
  });

  test('no change of sign, or NaN, is not a root', () => {
    expect(findRoot((x) => x * x + 1, -1, 1).converged).toBe(false);
    expect(findRoot((x) => (Math.abs(x) < 0.9 ? NaN : x), -1, 1).converged).toBe(false);
  });

  test('a grid reveals every root of the sine', () => {
    expectNear(findRoots(Math.sin, spaced(1, 10, 20)), [Math.PI, 2 * Math.PI, 3 * Math.PI], 1e-12);
  });

  test('x·ln x is least at 1/e', () => {
    expectNear(minimizeScalar((x) => x * Math.log(x), 0.01, 3).x, 1 / Math.E, 1e-7);
  });

  test('a grid finds the deeper of two dips, and an end of the range', () => {
    expectNear(minimizeOnGrid((x) => Math.min((x - 1) ** 2, (x - 4) ** 2 - 1), spaced(0, 5, 12)).x, 4, 1e-7);
    expect(minimizeOnGrid((x) => -x, spaced(0, 5, 6)).x).toBe(5);
  });

  test("the simplex reaches the foot of Rosenbrock's valley, and says when it is cut short", () => {
    const valley = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
    const found = nelderMead(valley, [-1.2, 1], { step: 0.5 });
    expect(found.converged).toBe(true);
    expectNear(found.x, [1, 1], 1e-6);
    expect(nelderMead(valley, [-1.2, 1], { step: 0.5, maxEvaluations: 20 }).converged).toBe(false);
    expect(nelderMead(() => NaN, [0], { step: 1 }).converged).toBe(false);
  });

  test('the fast exponential is good to fourteen figures, in its table and beyond', () => {
    for (const x of spaced(-40, 40, 20_001)) expectNear(fastExp(x), Math.exp(x), 4e-15);
    expect([fastExp(0), fastExp(-Infinity), fastExp(NaN)]).toEqual([1, 0, NaN]);
  });

  test('the fast logarithm is exact to rounding, at every size and on both sides of one', () => {
    const values = [...spaced(-740, 709, 20_001).map(Math.exp), ...spaced(0.49, 2.01, 20_001)];
    const misses = values.map((x) => Math.abs(fastLog(x) - Math.log(x)) / Math.max(1, Math.abs(Math.log(x))));
    expect(Math.max(...misses)).toBeLessThan(5e-16);
    expect([1, 0, -1, Infinity, NaN].map(fastLog)).toEqual([0, -Infinity, NaN, Infinity, NaN]);
  });
});

describe('the ODE solver', () => {
  const inPlace = (f) => (t, y, slope) => slope.set(f(t, y));

  test("y' = y² + t reaches its published value", () => {
    expectNear(
      solveOde(
        inPlace((t, [y]) => [y * y + t]),
        [0.1],
        [0, 1],
      ).states[1][0],
      0.716766,
      1e-6,
    );
  });

  test('its dense output follows a cosine between steps', () => {
    const times = spaced(0, 60, 2001);
    const { states, steps } = solveOde(
      inPlace((_, [y, v]) => [v, -0.1 * y]),
      [1, 0],
      times,
    );
    expect(steps).toBeLessThan(times.length);
    expect(Math.max(...times.map((t, i) => Math.abs(states[i][0] - Math.cos(Math.sqrt(0.1) * t))))).toBeLessThan(1e-8);
  });

  test.each([
    ['Lorenz', (_, [x, y, z]) => [10 * (y - x), x * (28 - z) - y, x * y - (8 / 3) * z], [1, 1, 1]],
    ['Rössler', (_, [x, y, z]) => [-y - z, x + 0.2 * y, 0.2 + z * (x - 5.7)], [1, 1, 1]],
    ['Van der Pol', (_, [x, v]) => [v, 3 * (1 - x * x) * v - x], [2, 0]],
  ])('it agrees with odex on the %s system', (_, f, start) => {
    const odex = Object.assign(new Solver(start.length), { absoluteTolerance: 1e-12, relativeTolerance: 1e-12 });
    const other = odex.solve(f, 0, start, 4).y;
    expectNear(solveOde(inPlace(f), start, [0, 4]).states[1], other, 1e-6);
  });

  test('it stops at a blow-up and at NaN, and says so', () => {
    expect(
      solveOde(
        inPlace((_, [y]) => [y * y]),
        [1],
        [0, 0.5, 2],
      ),
    ).toMatchObject({ converged: false, states: { length: 2 } });
    expect(
      solveOde(
        inPlace(() => [NaN]),
        [1],
        [0, 1],
      ).converged,
    ).toBe(false);
  });
});
