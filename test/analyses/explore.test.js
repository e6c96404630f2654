import { describe, expect, test } from 'vitest';
import { explore } from '../../dist/index.js';
import { example, expectBetween, expectNear, expectRefusal } from '../support/helpers.js';

const PREY = { type: 'lotka-volterra', r1: 0.5, lambda1: 0.01, lambda2: 0.01, beta2: 0.2 };
const FARM = { type: 'wild-farm', N0: 10, N1: 5, p0: 1.53, p1: 1.31, q0: 0.99, q1: 0.89, h: 0.15, b: 0.1, delay: 3 };
const FARM_START = { catch: 0.001, wild: 25, farm: 5 };
const ages = (b, c) => [
  { type: 'two-age', b, c },
  { young: 0.2, adult: 0.1 },
];

describe('series', () => {
  test.each([
    [{ type: 'malthus', r: 0.25 }, 500, 10, 'stock', 500 * Math.exp(2.5)],
    [{ type: 'logistic', r: 0.1, K: 10 }, 1, 30, 'stock', 10 / (1 + 9 * Math.exp(-3))],
    [{ type: 'geometric', a: 1.1 }, 10, 20, 'stock', 10 * 1.1 ** 20],
    [{ ...PREY, g1: 0.0005 }, { prey: 25, predator: 5 }, 100, 'prey', 23.4013981],
    [
      { type: 'epidemic', beta: 0.01, gamma: 0.5 },
      { susceptible: 200, infected: 100, recovered: 0 },
      6,
      'infected',
      19.80796144,
    ],
    [{ type: 'phototroph', muMax: 0.3, KE: 100, noonLight: 400, loss: 0.1 }, 5, 72, 'stock', 4.69422011],
    [...ages(2.8, 0.15), 30, 'adult', 0.2194487109],
    [
      { type: 'predator-prey-map', a1: 0.01, a2: 0.02, b1: 0.002, b2: 0.001 },
      { prey: 26, predator: 7 },
      200,
      'prey',
      14.1129386,
    ],
    [{ type: 'epidemic-map', b: 0.03 }, { susceptible: 10, infected: 1 }, 12, 'infected', 9.091923259],
    [FARM, FARM_START, 60, 'wild', 0.5850954714],
  ])(
    '%j ends at its closed form or at the value computed with SciPy',
    async (model, start, seasons, state, expected) => {
      expectNear((await explore({ model, start, seasons })).series[state][seasons], expected, 1e-6);
    },
  );

  test('an interval sets the times of the values', async () => {
    const { time, series } = await explore({ model: { type: 'malthus', r: 1 }, start: 1, seasons: 1, interval: 0.25 });
    expect(time).toEqual([0, 0.25, 0.5, 0.75, 1]);
    expectNear(series.stock, time.map(Math.exp), 1e-8);
  });

  test('a state that goes negative is reported, and is not in the series', async () => {
    const { series, breakdown, warnings } = await explore({ model: { type: 'logistic-map', a: 4.5 }, start: 0.5 });
    expect(series.stock).toEqual([0.5, 1.125]);
    expect(breakdown).toEqual({ cause: 'negative', time: 2, state: 'stock' });
    expect(warnings[0]).toMatch(/below zero/);
  });

  test('a start of the wrong form is refused with the right one', async () => {
    await expectRefusal(explore({ model: PREY, start: 5 }), /start must be \{ prey: …, predator: … \}/);
  });
});

describe('the long run', () => {
  const ricker = (r) => [{ type: 'ricker', r, K: 1 }, 0.1];

  test.each([
    [...ricker(1.8), 'equilibrium', 1],
    [...ricker(2), 'equilibrium', 1],
    [...ricker(2.5), 'cycle', 2],
    [...ricker(2.68), 'cycle', 8],
    [...ricker(3.15), 'cycle', 3],
    [...ricker(3.5), 'chaos', null],
    [...ricker(5.5), 'chaos', null],
    [...ricker(0.0001), 'equilibrium', 1],
    [{ type: 'logistic', r: 0.5, K: 1000 }, 1e6, 'equilibrium', 1],
    [{ ...PREY, g1: 3e-6 }, { prey: 25, predator: 5 }, 'equilibrium', 1],
    [...ages(0.7, 0.2), 'extinction', null],
    [...ages(2.5, 0.15), 'equilibrium', 1],
    [...ages(2.8, 0.15), 'quasiperiodic', null],
    [{ type: 'geometric', a: 1.00001 }, 1, 'growth', null],
    [{ type: 'geometric', a: 0.9999 }, 1, 'extinction', null],
    [{ type: 'malthus', r: 0.25 }, 1, 'growth', null],
    [{ type: 'logistic', r: 0.1, K: 10 }, 1, 'equilibrium', 1],
    [{ type: 'open-stock', F: 0.12, inflow: [80, 30] }, 1000, 'equilibrium', 1],
    [{ ...PREY, g1: 0.0005 }, { prey: 25, predator: 5 }, 'equilibrium', 1],
  ])('%j from %j ends in %s', async (model, start, kind, period) => {
    expect((await explore({ model, start })).regime).toMatchObject({ kind, period });
  });

  test("the logistic map's two-cycle and exponents are those of the closed forms", async () => {
    const regimeAt = async (a) => (await explore({ model: { type: 'logistic-map', a }, start: 0.2 })).regime;
    const { points, lyapunov } = await regimeAt(3.3);
    expectNear(
      points,
      [-1, 1].map((sign) => (4.3 + sign * Math.sqrt(0.3 * 4.3)) / 6.6),
      1e-7,
    );
    expectNear(lyapunov, Math.log(Math.abs(4 + 2 * 3.3 - 3.3 ** 2)) / 2, 0.01);
    expectNear((await regimeAt(3.9999999)).lyapunov, Math.LN2, 0.02);
  });

  test('small swings of prey and predator have the period 2π/√(r1·beta2) about a neutral point', async () => {
    const { regime, equilibria } = await explore({ model: PREY, start: { prey: 20.2, predator: 50 } });
    expectNear(regime.period, (2 * Math.PI) / Math.sqrt(0.1), 1e-3);
    expect(equilibria.map(({ stability }) => stability)).toEqual(['unstable', 'neutral']);
  });

  test('harvesting predators raises the prey', async () => {
    const { equilibria } = await explore({
      model: PREY,
      start: { prey: 25, predator: 5 },
      explore: { harvest: { predator: 0.1 } },
    });
    expectNear(Object.values(equilibria.at(-1).state), [30, 50], 1e-7);
  });

  test('an epidemic ends on its line of equilibria where the final-size relation says', async () => {
    const { equilibria, continuum } = await explore(await example('models/epidemic'));
    const { susceptible, recovered } = equilibria[0].state;
    expect(continuum).toBe(true);
    expectNear([susceptible, susceptible + recovered], [200 * Math.exp(-0.02 * recovered), 205], 1e-6);
  });

  test('the yield curve of the logistic is its parabola', async () => {
    const { harvest, catch: caught } = (await explore({ model: { type: 'logistic', r: 0.1, K: 10 }, start: 1 }))
      .yieldCurve;
    harvest.forEach((rate, i) => expect(caught[i]).toBeCloseTo(Math.max(0, 10 * rate * (1 - rate / 0.1)), 2));
  });

  test('a bifurcation diagram doubles where it should, and draws nothing where the stock goes negative', async () => {
    const bifurcation = { parameter: 'a', from: 2.7, to: 4.3, steps: 5 };
    const { slices } = (await explore({ model: { type: 'logistic-map', a: 3 }, start: 0.2, explore: { bifurcation } }))
      .bifurcation;
    expect(slices.slice(0, 3).map(({ points }) => points.length)).toEqual([1, 2, 4]);
    expect(slices[3].points.length).toBeGreaterThan(30);
    expect(slices[4]).toMatchObject({ points: [], breakdown: 'negative' });
  });
});

describe('hatcheries', () => {
  test('the decay rates and the turning season are those of the source', async () => {
    const { decline } = await explore({ model: { ...FARM, h: 0, b: 0 }, start: FARM_START, seasons: 60 });
    expectNear(Object.values(decline), [0.837, 0.628, 11.09, 11], 5e-4);
  });

  test('the least restocking holds the target, a little less does not, and a cap needs less', async () => {
    const { answers } = (
      await explore({ model: FARM, start: FARM_START, explore: { restock: { target: 2, cap: 0.1 } } })
    ).restocking;
    const lowest = async (changes) =>
      Math.min(...(await explore({ model: { ...FARM, ...changes }, start: FARM_START, seasons: 1000 })).series.wild);
    expectBetween(await lowest({ b: answers[0].b }), 2, 2.001);
    expectBetween(await lowest({ h: answers[0].h }), 2, 2.001);
    expect(await lowest({ b: 0.99 * answers[0].b })).toBeLessThan(2);
    expect(answers[1].b).toBeLessThan(answers[0].b);
  });

  test('releases alone cannot hold the wild stock when the farm is not restocked', async () => {
    const { restocking } = await explore({
      model: { ...FARM, h: 0 },
      start: FARM_START,
      explore: { restock: { target: 2 } },
    });
    expect(restocking.answers[0].b).toBeNull();
  });
});
