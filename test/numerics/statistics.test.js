import fc from 'fast-check';
import { expect, test } from 'vitest';
import { figure, percent } from '../../dist/format.js';
import { normalDeviates, randomStream } from '../../dist/numerics/random.js';
import { regress, runsProbability } from '../../dist/numerics/regression.js';
import { sample } from '../../dist/numerics/sampler.js';
import { range } from '../../dist/numerics/sequences.js';
import { correlation, mean, proportionInterval, quantiles, variance } from '../../dist/numerics/statistics.js';
import { expectBetween, expectNear } from '../support/helpers.js';

const normals = (count, ...name) => {
  const random = randomStream(...name);
  return range(count).map(() => random.normal());
};

test('normal draws have the moments of the standard normal', () => {
  const draws = normals(200_000, 1);
  expect(Math.abs(mean(draws))).toBeLessThan(0.01);
  expectNear(variance(draws), 1, 0.015);
  expectNear(mean(draws.map((z) => z ** 4)), 3, 0.04);
});

test.each([0, 1, 6, 1001])('%i normal deviates at once are those drawn one by one', (count) => {
  expect([...normalDeviates(count, 7, 'process', 2)]).toEqual(normals(count, 7, 'process', 2));
});

test('streams with similar names are uncorrelated', () => {
  const firsts = (place) => range(4000).map((i) => normals(2, 7, 'process', i + place)[0]);
  expect(Math.abs(correlation(firsts(0), firsts(1)))).toBeLessThan(0.06);
  expect(Math.abs(correlation(normals(4000, 1), normals(4000, 11)))).toBeLessThan(0.06);
});

test('quantiles by selection equal those of a full sort', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -5, max: 20 }), { minLength: 1, maxLength: 60, size: 'max' }), (values) => {
      const sorted = values.toSorted((a, b) => a - b);
      const shares = [0.5, 0, 0.25, 0.95, 1];
      const expected = shares.map((share) => {
        const place = share * (values.length - 1);
        return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
      });
      expectNear(quantiles(values, shares), expected);
    }),
    { numRuns: 300 },
  );
});

test.each([
  ['rises', (i) => i, [25_000, 50_000, 75_000]],
  ['falls', (i) => -i, [-75_000, -50_000, -25_000]],
  ['rises and falls', (i) => Math.min(i, 100_000 - i), [12_500, 25_000, 37_500]],
  ['is mostly zero', (i) => (i % 3 ? 0 : 1), [0, 0, 1]],
  ['is not numbers', () => NaN, [NaN, NaN, NaN]],
])('a long series that %s has its quartiles', (_, value, quartiles) => {
  expect(quantiles(range(100_001).map(value), [0.25, 0.5, 0.75])).toEqual(quartiles);
});

test("Wilson's interval ends where the score test turns, and is not empty at zero", () => {
  for (const end of Object.values(proportionInterval(0.1, 50)))
    expectNear(Math.abs(0.1 - end) / Math.sqrt((end * (1 - end)) / 50), 1.959964, 1e-6);
  expectNear(proportionInterval(0, 1000).upper, 3.8415 / 1003.8415, 1e-4);
});

test('a regression gives the textbook slope and its variance, and declines dependent columns', () => {
  const line = regress(
    [1, 2, 3, 4].map((x) => [1, x]),
    [2, 3, 5, 6],
  );
  expectNear(line.coefficients, [0.5, 1.4]);
  expectNear(line.covariance[1][1], 0.2 / 2 / 5);
  expect(
    regress(
      [1, 2, 3, 4].map((x) => [x, 1e9 * x]),
      [2, 3, 5, 6],
    ),
  ).toBeUndefined();
});

test('the runs test tells long runs from alternation', () => {
  expect(runsProbability(range(20).map((i) => i - 9.5))).toBeLessThan(0.001);
  expect(runsProbability(range(20).map((i) => (-1) ** i))).toBeGreaterThan(0.99);
});

test('the sampler recovers a skewed, correlated target whose scales differ by a million', () => {
  // x is the log of an exponential, with mean −γ and variance π²/6, and y follows it closely.
  const logDensity = ([x, y]) => x - Math.exp(x) - 0.5 * ((y / 1e-6 - x) / 0.3) ** 2;
  const { draws, converged } = sample(logDensity, [0, 0], randomStream(1), { draws: 8000, effectiveDraws: 6000 });
  expect(converged).toBe(true);
  expectBetween(mean(draws.map(([x]) => x)), -0.64, -0.52);
  expectNear(variance(draws.map(([x]) => x)), Math.PI ** 2 / 6, 0.1);
  expectNear(variance(draws.map(([x, y]) => y / 1e-6 - x)), 0.09, 0.08);
});

test('the sampler does not claim to have converged on an improper target', () => {
  expect(
    sample(() => 0, [0], randomStream(1), { draws: 10, effectiveDraws: 400, maxEvaluations: 30_000 }).converged,
  ).toBe(false);
});

test('rounding never turns a chance into none or into a certainty', () => {
  expect([0, 0.0001, 0.0437, 0.25, 0.998, 1].map(percent)).toEqual(['0%', '<0.1%', '4.4%', '25%', '>99%', '100%']);
  expect([1234567, 0.012345, -1500, 2e-10].map((value) => figure(value))).toEqual([
    '1,230,000',
    '0.0123',
    '-1,500',
    '2e-10',
  ]);
});
