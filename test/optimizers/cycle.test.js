import fc from 'fast-check';
import optimization from 'optimization-js';
import { describe, expect, test } from 'vitest';
import { ANALYSES } from '../../dist/commands/catalogue.js';
import { advise, compare, cycle, optimize } from '../../dist/index.js';
import { nelderMead } from '../../dist/numerics/nelder-mead.js';
import { logSpaced, range } from '../../dist/numerics/sequences.js';
import { sum } from '../../dist/numerics/statistics.js';
import { bestOrbit, bestSettling, findPeaks } from '../../dist/optimizers/cycle/intensity.js';
import { between, expectNear, expectRefusal, simulateBroods } from '../support/helpers.js';

const solve = (alpha, beta, more) => cycle({ model: { type: 'ricker', alpha, beta }, ...more });

/** The catch of one cycle, by running the stock until it repeats; 0 if it never does. */
function settledCatch(alpha, beta, escapementOf, extra = () => 0) {
  let stock = 0.1 / beta[0];
  for (let round = 0; round < 3000; round++) {
    const first = stock;
    let caught = 0;
    beta.forEach((b, i) => {
      const left = escapementOf(stock, i);
      caught += stock - left;
      stock = alpha * left * Math.exp(-b * left) + extra(i);
    });
    if (Math.abs(stock - first) < 1e-14 * first) return caught;
  }
  return 0;
}
const catchAt = (alpha, beta, A, extra) => settledCatch(alpha, beta, (x) => x / (1 + A * x), extra);

test('in a constant environment the best intensity is beta, whatever alpha', () => {
  fc.assert(
    fc.property(between(1.01, 200), fc.integer({ min: 1, max: 4 }), (alpha, n) =>
      expectNear(findPeaks({ alpha, beta: range(n).map(() => 1) })[0].intensity, 1, 1e-8),
    ),
  );
});

test.each([
  [10, [1, 2]],
  [3, [1, 3]],
  [7, [1, 3, 2, 1.5]],
])('Newton agrees with a direct search and with optimization-js at alpha %s, beta %j', async (alpha, beta) => {
  const { stationary } = await solve(alpha, beta);
  const loss = ([A]) => -catchAt(alpha, beta, A);
  expectNear(nelderMead(loss, [1], { step: 0.3 }).x[0], stationary.intensity, 1e-5);
  // Its stopping rule is absolute, so it is given the catch in per cent.
  const inPercent = (x) => (100 * loss(x)) / stationary.catch;
  expectNear(-optimization.minimize_Powell(inPercent, [1.5]).fncvalue, 100, 1e-4);
  expectNear(stationary.catch, -loss([stationary.intensity]), 1e-10);
  expect(stationary.residual).toBeLessThan(1e-11);
});

test("a two-cycle's optimum is a root of the paper's polynomial", () => {
  fc.assert(
    fc.property(between(1.5, 40), between(1.1, 8), (alpha, b) => {
      const [{ intensity: a, logStocks }] = findPeaks({ alpha, beta: [1, b] });
      const [u, v] = logStocks.map(Math.exp);
      const terms = [
        v ** 3 * (a - b),
        u ** 3 * (a + a * a * v - 1) * (1 + a * v - v * b),
        u * v * v * (2 * a * a * v - 1 + v * b - a * (v + v * b - 1)),
        u * u * v * (a ** 3 * v * v - a * a * (v - 2) * v - b + a * (1 - 2 * v * (1 + b))),
      ];
      expect(Math.abs(sum(terms)) / sum(terms.map(Math.abs))).toBeLessThan(1e-8);
    }),
  );
});

test('no intensity on a grid does better', () => {
  fc.assert(
    fc.property(between(1.05, 50), fc.array(between(1, 10), { minLength: 0, maxLength: 5 }), (alpha, ratios) => {
      const beta = [1, ...ratios];
      const [best] = findPeaks({ alpha, beta });
      expect(Math.max(...logSpaced(0.1, 50, 90).map((A) => catchAt(alpha, beta, A)))).toBeLessThanOrEqual(
        best.catch * (1 + 1e-9),
      );
    }),
    { numRuns: 120 },
  );
});

test('the higher of two peaks is found, and the other reported', async () => {
  const { stationary, otherPeaks } = await solve(30, [1, 4, 4]);
  expectNear([stationary.intensity, stationary.catch], [0.8018249616, 11.74798282], 1e-7);
  expectNear(
    otherPeaks.map(({ intensity }) => intensity),
    [2.1],
    0.01,
  );
});

test('the multipliers, the curvature and the 95% range mean what they say', async () => {
  const beta = [2e-6, 5e-6, 3e-6];
  const { intensity: A, catch: best, lagrange, curvature, range: good } = (await solve(8, beta)).stationary;
  expectNear(
    lagrange,
    beta.map((_, season) => best - catchAt(8, beta, A, (i) => Number(i === season))),
    1e-4,
  );
  expectNear(
    curvature,
    (catchAt(8, beta, A * Math.exp(0.01)) - 2 * best + catchAt(8, beta, A * Math.exp(-0.01))) / 1e-4 / best,
    1e-3,
  );
  expectNear([catchAt(8, beta, good.lower), catchAt(8, beta, good.upper)], [0.95 * best, 0.95 * best], 1e-7);
});

test('an unstable cycle is known as such, and the best settling one really settles', () => {
  const model = { alpha: 50, beta: [1, 4] };
  expect(Math.abs(bestOrbit(model, 0.01).multiplier)).toBeGreaterThan(1);
  const settling = bestSettling(model);
  expectNear(catchAt(50, model.beta, settling.intensity), settling.catch);
});

test('a cycle of fifty is solved', async () => {
  const beta = range(50).map((i) => 2 + Math.sin(i * i));
  const { stationary } = await solve(12, beta);
  expectNear(stationary.catch, catchAt(12, beta, stationary.intensity));
  expect(
    Math.max(catchAt(12, beta, 0.99 * stationary.intensity), catchAt(12, beta, 1.01 * stationary.intensity)),
  ).toBeLessThan(stationary.catch);
});

test('the seasonal plan closes a season when too few fish return, as SciPy found', async () => {
  const { seasonal } = await solve(10, [1, 8]);
  expectNear(
    [seasonal.catch, ...seasonal.escapement, seasonal.fractions[0]],
    [2.783120725, 0.4585350884, 0.1157798209, 0],
    1e-6,
  );
});

test('no other set of goals beats the seasonal plan', async () => {
  await fc.assert(
    fc.asyncProperty(
      between(1.2, 20),
      fc.array(between(1, 10), { minLength: 2, maxLength: 4 }),
      async (alpha, beta) => {
        const { seasonal, plans } = await solve(alpha, beta);
        const other = nelderMead(
          (x) => -settledCatch(alpha, beta, (stock, i) => Math.min(stock, Math.exp(x[i]))),
          seasonal.escapement.map((z) => Math.log(0.8 * z)),
          { step: 0.3, tolerance: 1e-4 },
        );
        expect(Math.max(-other.value, ...plans.map((plan) => plan.catch))).toBeLessThanOrEqual(
          seasonal.catch * (1 + 1e-8),
        );
        expectNear(
          settledCatch(alpha, beta, (stock, i) => Math.min(stock, seasonal.goals[i])),
          seasonal.catch,
        );
      },
    ),
    { numRuns: 20 },
  );
});

test('each plan, run as a strategy, yields what the table says', async () => {
  const model = { type: 'ricker', alpha: 10, beta: [1, 4] };
  const { plans } = await cycle({ model });
  const { strategies } = await compare({
    model,
    start: 1,
    seasons: 200,
    strategies: plans.map(({ strategy }) => strategy),
  });
  expectNear(
    strategies.map((strategy) => sum(strategy.catch.median.slice(-2))),
    plans.map((plan) => plan.catch),
    1e-6,
  );
});

test('optimize tunes the seasonal plan for a cyclic stock, and it wins', async () => {
  const { families, recommended } = await optimize({
    model: { type: 'ricker', alpha: 6, beta: [0.001, 0.003] },
    start: 900,
    limit: 50,
    seasons: 20,
    noise: { process: 0.1 },
    goal: { risk: 0.1 },
  });
  expect(families[0].family).toBe('seasonal');
  expect(recommended.escapement).toHaveLength(2);
});

test('the sweeps hold the optimum at each point', async () => {
  const { sweeps } = await solve(10, [1], { cycle: { sweep: true, alphas: [10] } });
  expectNear(
    [10, 20, 30].map((k) => sweeps.two[0].intensity[k]),
    [1.44, 1.87, 2.31],
    0.004,
  );
  expectNear(sweeps.three[20].catch[10], 4.350387465, 1e-8);
});

test('a stock that cannot replace itself is refused', async () => {
  await expectRefusal(solve(1, [1, 2]), /model.alpha must be above 1.*cannot replace itself/);
});

describe('what to do', () => {
  test('without noise, the simulated gain is that of the exact optima', async () => {
    const { advice, plans } = await cycle({ model: { type: 'ricker', alpha: 10, beta: [1, 4] }, noise: {} });
    const [, oneShare, oneGoal, seasonal] = plans.map((plan) => plan.catch);
    expectNear(1 + advice.gains.oneGoal.gain.estimate, seasonal / oneGoal, 0.02);
    expectNear(1 + advice.gains.oneShare.gain.estimate, seasonal / oneShare, 0.02);
  });

  const broods = (betas) => simulateBroods((S, t) => 6 * S * Math.exp(-betas[t % 2] * S), { years: 41, noise: 0.2 });
  const leadOf = (result) => ANALYSES.cycle.findings(result).answer.join(' ');

  test('each goal goes with the next calendar year of its phase, as in the advice', async () => {
    const study = { data: broods([0.001, 0.003]), fit: { period: 2, generation: 3 } };
    const result = await cycle(study);
    const { years, gains } = result.advice;
    expect(years.map(({ year }) => year)).toEqual([2024, 2025]);
    expectNear(
      years.map(({ goal }) => goal),
      [680, 227],
      0.08,
    );
    expectNear((await advise({ ...study, seasons: 2 })).advice.escapementGoal, years[0].goal, 0.01);
    expect(gains[gains.best].gain.lower).toBeGreaterThan(0.05);
    expect(leadOf(result)).toMatch(
      /^Take these shares.* in 2024 .* more than the best constant rule.*support a 2-year cycle/,
    );
  });

  test('a cycle that is not there gets one goal, and one that was not asked for is pointed out', async () => {
    expect(leadOf(await cycle({ data: broods([0.001, 0.001]), fit: { period: 2 } }))).toMatch(
      /^Leave 6\d\d to spawn every year/,
    );
    expect(leadOf(await cycle({ data: broods([0.001, 0.003]) }))).toMatch(/A cycle of 2 years fits clearly better/);
  });
});
