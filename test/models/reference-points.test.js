import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../../dist/index.js';
import { cohortRecruits, TABLE_TOLERANCE } from '../../dist/models/allee-cohort.js';
import { modelOf } from '../../dist/models/catalogue.js';
import { randomStream } from '../../dist/numerics/random.js';
import { logSpaced } from '../../dist/numerics/sequences.js';
import { between, expectNear, expectRefusal, STURGEON } from '../support/helpers.js';

const referenceOf = (model) => modelOf(model).fishery.reference(model);

const AGES = {
  type: 'age-structured',
  M: 0.2,
  R0: 1000,
  steepness: 0.7,
  weight: [0.2, 0.6, 1.2, 2, 2.8, 3.6, 4.3, 5.2],
  maturity: [0, 0, 0.2, 0.6, 0.9, 1, 1, 1],
  selectivity: [0, 0.1, 0.5, 0.9, 1, 1, 1, 1],
};

/** The stock and the catch that each fraction settles at. */
async function settled(model, fractions, start) {
  const { strategies } = await compare({
    model,
    start,
    seasons: 1500,
    strategies: fractions.map((fraction) => ({ rule: 'fraction', fraction })),
  });
  return strategies.map((strategy) => ({ stock: strategy.stock.median.at(-1), catch: strategy.catch.median.at(-1) }));
}

test.each([
  { type: 'ricker', alpha: 6, beta: 0.002 },
  { type: 'ricker', lambda: 40, a: 1e-6, m: 0.05, T: 45 },
  { type: 'beverton-holt', alpha: 4, beta: 0.003 },
  { type: 'shepherd', alpha: 5, beta: 0.002, gamma: 2.2 },
  { type: 'shepherd', alpha: 3, beta: 0.002, gamma: 0.6 },
  { type: 'schaefer', r: 0.4, K: 1000 },
  { type: 'fox', r: 0.25, K: 1000 },
  { type: 'pella-tomlinson', r: 0.6, K: 1000, n: 3 },
  { type: 'pella-tomlinson', r: 0.2, K: 1000, n: 0.5 },
  { type: 'two-age', b: 2, c: 0.2 },
  AGES,
  STURGEON,
])('$type: fishing at the MSY fraction settles at MSY, and any other fraction yields less', async (model) => {
  const { msy, stockAtMsy, fractionAtMsy, unfished } = referenceOf(model);
  const [best, lighter, harder, closed] = await settled(
    model,
    [1, 0.98, 1.02, 0].map((share) => share * fractionAtMsy),
    0.9 * unfished,
  );
  expectNear([best.catch, best.stock, closed.stock], [msy, stockAtMsy, unfished], 1e-6);
  expect(Math.max(lighter.catch, harder.catch)).toBeLessThan(best.catch);
});

test('in a cyclic Ricker model no harvest fraction yields more than MSY, and one comes near it', () =>
  fc.assert(
    fc.property(between(1.5, 40), fc.array(between(0.001, 0.008), { minLength: 2, maxLength: 4 }), (alpha, beta) => {
      const yieldAt = (fraction) => {
        let [stock, caught] = [300, 0];
        for (let t = 0; t < 720; t++) {
          if (t >= 360) caught += (fraction * stock) / 360;
          stock *= alpha * (1 - fraction) * Math.exp(-beta[t % beta.length] * (1 - fraction) * stock);
        }
        return caught;
      };
      const most = Math.max(...Array.from({ length: 400 }, (_, k) => yieldAt(k / 400)));
      expectNear(referenceOf({ type: 'ricker', alpha, beta }).msy, most, 2e-3);
    }),
  ));

test('reference points match those computed with SciPy', () => {
  expectNear(
    Object.values(referenceOf({ type: 'ricker', alpha: 6, beta: 0.002 })),
    [693.5449015, 1030.163688, 0.6732375733, 895.8797346],
    1e-8,
  );
  const { msy, stockAtMsy, unfished } = referenceOf(AGES);
  expectNear([msy, stockAtMsy, unfished], [715.3825023, 3639.743361, 11645.29153], 1e-6);
});

test('Pella-Tomlinson is Fox at n = 1 and Schaefer at n = 2', () => {
  fc.assert(
    fc.property(between(0.05, 1), between(0, 1500), (r, stock) => {
      const next = (model) =>
        modelOf(model)
          .curve(model)
          .next(stock, 0.1 * stock, 0);
      expectNear(next({ type: 'pella-tomlinson', r, K: 1000, n: 1 + 1e-9 }), next({ type: 'fox', r, K: 1000 }), 1e-7);
      expectNear(next({ type: 'pella-tomlinson', r, K: 1000, n: 2 }), next({ type: 'schaefer', r, K: 1000 }));
    }),
  );
});

test('the tabulated cohort keeps its error bound at points that it was not checked at', () => {
  const curve = modelOf(STURGEON).curve(STURGEON);
  const random = randomStream(1);
  for (const spawners of logSpaced(10, 1e8, 500).map((size) => size * (1 + random.uniform()))) {
    const exact = cohortRecruits(STURGEON, spawners);
    expect(Math.abs(curve.next(spawners, 0, 0) - exact)).toBeLessThanOrEqual(TABLE_TOLERANCE * Math.max(exact, 400));
  }
});

test('a cohort without growth follows the closed form of logistic decay', () => {
  const { fecundity, alpha, beta, w, c, days } = STURGEON;
  const [eggs, mortality, crowding] = [
    fecundity * 1e5,
    beta / (1 - Math.exp(-c * 1e5)),
    (alpha * w) / Math.sqrt(fecundity),
  ];
  const expected = mortality / ((mortality / eggs + crowding) * Math.exp(mortality * days) - crowding);
  expectNear(cohortRecruits({ ...STURGEON, g: 0 }, 1e5), expected, 1e-8);
});

test('growth and maturity curves give the same stock as the lists that they stand for', () => {
  const ages = [1, 2, 3, 4, 5];
  const ogive = ages.map((age) => 1 / (1 + Math.exp((-Math.log(19) * (age - 2)) / 1.5)));
  const lists = {
    ...AGES,
    weight: ages.map((age) => 8 * (1 - Math.exp(-0.3 * (age + 0.5))) ** 3),
    maturity: ogive,
    selectivity: ogive,
  };
  const curves = {
    ...AGES,
    ages: 5,
    weight: { Winf: 8, k: 0.3, t0: -0.5 },
    maturity: { a50: 2, a95: 3.5 },
    selectivity: { a50: 2, a95: 3.5 },
  };
  expectNear(referenceOf(curves).msy, referenceOf(lists).msy);
});

test.each([
  [true, 1000 / (1 - Math.exp(-0.5))],
  [false, 1000],
])('a single age works, with plusGroup %s', async (plusGroup, unfished) => {
  const model = {
    type: 'age-structured',
    M: 0.5,
    R0: 1000,
    steepness: 0.6,
    weight: [1],
    maturity: [1],
    selectivity: [1],
    plusGroup,
  };
  const reference = referenceOf(model);
  const [best] = await settled(model, [reference.fractionAtMsy], 500);
  expectNear([reference.unfished, best.catch], [unfished, reference.msy], 1e-6);
});

test('lists by age must agree in length', async () => {
  await expectRefusal(settled({ ...AGES, maturity: [0, 1] }, [0], 100), /model.maturity must have 8 entries/);
});

test('a stock whose immature fish are caught reaches its MSY once maxFraction allows, and says so until then', async () => {
  const model = {
    type: 'age-structured',
    M: 0.6,
    R0: 1000,
    steepness: 0.9,
    weight: [0.3, 0.8, 1.4, 2, 2.5],
    maturity: [0, 0, 0.3, 1, 1],
    selectivity: [0.8, 1, 1, 1, 1],
  };
  const { msy, fractionAtMsy: fraction } = referenceOf(model);
  expect((await compare({ model, strategies: [{ rule: 'quota', quota: 1 }] })).warnings[0]).toMatch(
    /Raise maxFraction/,
  );
  const { strategies } = await compare({
    model,
    maxFraction: 3,
    seasons: 500,
    strategies: [{ rule: 'fraction', fraction }],
  });
  expectNear(strategies[0].catch.median.at(-1), msy, 1e-6);
});
