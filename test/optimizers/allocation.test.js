import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { allocate } from '../../dist/index.js';
import { randomStream } from '../../dist/numerics/random.js';
import { range } from '../../dist/numerics/sequences.js';
import { sum } from '../../dist/numerics/statistics.js';
import { example, expectNear, expectRefusal } from '../support/helpers.js';

const highs = await loadHighs();

function randomProblem(seed) {
  const random = randomStream(seed, 'allocation');
  const [u, count] = [() => random.uniform(), (most) => 1 + Math.floor(most * random.uniform())];
  const stocks = range(count(6)).map((s) => ({ name: `s${s}`, quota: 100 + 900 * u(), price: 5 * u() }));
  const fleets = range(count(7)).map((f) => {
    const catchRates = Object.fromEntries(
      stocks.filter((_, s) => s === 0 || u() < 0.7).map(({ name }) => [name, 0.2 + u()]),
    );
    return {
      name: `f${f}`,
      cost: 4 * u(),
      minEffort: u() < 0.3 ? 5 * u() : 0,
      maxEffort: u() < 0.7 ? 60 + 500 * u() : undefined,
      catchRates,
      minShares: u() < 0.3 ? { s0: 0.002 * u() } : {},
    };
  });
  return { stocks, fleets };
}

/** The problem as it is stated, with none of the shifting and scaling. */
function profitByHighs({ stocks, fleets }) {
  const terms = (pick) =>
    fleets.map((fleet, f) => `${pick(fleet) < 0 ? '-' : '+'} ${Math.abs(pick(fleet))} e${f}`).join(' ');
  const rate = (fleet, name) => fleet.catchRates[name] ?? 0;
  const shares = fleets.flatMap((fleet, f) =>
    fleet.minShares.s0 ? `${rate(fleet, 's0')} e${f} >= ${fleet.minShares.s0 * stocks[0].quota}` : [],
  );
  const program = [
    'Maximize',
    terms((fleet) => sum(stocks.map(({ name, price }) => price * rate(fleet, name))) - fleet.cost),
    'Subject To',
    ...[...stocks.map(({ name, quota }) => `${terms((fleet) => rate(fleet, name))} <= ${quota}`), ...shares].map(
      (row, i) => `row${i}: ${row}`,
    ),
    'Bounds',
    ...fleets.map(({ minEffort, maxEffort = '+inf' }, f) => `${minEffort} <= e${f} <= ${maxEffort}`),
    'End',
  ];
  return highs.solve(program.join('\n')).ObjectiveValue;
}

test('profit and shadow prices agree with HiGHS, in units that differ by up to twelve orders', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const problem = randomProblem(seed);
      const random = randomStream(seed, 'units');
      const units = (list) => list.map(() => 10 ** (12 * random.uniform() - 6));
      const [weights, efforts] = [units(problem.stocks), units(problem.fleets)];
      const allocation = {
        stocks: problem.stocks.map(({ name, quota, price }, s) => ({
          name,
          quota: quota * weights[s],
          price: price / weights[s],
        })),
        fleets: problem.fleets.map((fleet, f) => ({
          ...fleet,
          cost: fleet.cost / efforts[f],
          minEffort: fleet.minEffort * efforts[f],
          maxEffort: fleet.maxEffort && fleet.maxEffort * efforts[f],
          catchRates: Object.fromEntries(
            Object.entries(fleet.catchRates).map(([name, rate]) => [
              name,
              (rate * weights[name.slice(1)]) / efforts[f],
            ]),
          ),
        })),
      };
      const result = await allocate({ allocation });
      const profit = profitByHighs(problem);
      expect(result.profit).toBeCloseTo(profit, 3);
      problem.stocks.forEach((stock, s) => {
        const gain =
          (profitByHighs({ ...problem, stocks: problem.stocks.with(s, { ...stock, quota: stock.quota + 0.01 }) }) -
            profit) /
          0.01;
        expect(result.stocks[s].shadowPrice * weights[s]).toBeCloseTo(gain, 3);
        expect(sum(result.fleets.map(({ catches }) => catches[s]))).toBeLessThanOrEqual(
          allocation.stocks[s].quota * (1 + 1e-12),
        );
      });
    }),
    { numRuns: 200 },
  );
});

test('the example names its choke stock, what is unused, and what holds each fleet', async () => {
  const { stocks, fleets } = await allocate(await example('mixed-fishery'));
  expect(stocks.map(({ choke }) => choke)).toEqual([false, true, false]);
  expectNear(
    stocks.map(({ unused }) => unused),
    [410, 0, 765],
    1e-6,
  );
  expect(fleets.map(({ heldBy }) => heldBy)).toEqual(['quota', 'maxEffort', 'minShares']);
});

test('a quota of zero stops the fleets that catch it, and is worth what they would earn', async () => {
  const stocks = [
    { name: 'constructor', quota: 0 },
    { name: 'result', quota: 100 },
  ];
  const fleets = [
    { name: 'feasible', catchRates: { constructor: 0.5, result: 1 } },
    { name: 'b', maxEffort: 10, catchRates: { result: 2 } },
  ];
  const result = await allocate({ allocation: { maximize: 'catch', stocks, fleets } });
  expectNear(
    [...result.fleets.map(({ effort }) => effort), result.totalCatch, result.stocks[0].shadowPrice],
    [0, 10, 20, 3],
  );
});

test.each([
  [
    [
      { name: 'a', minEffort: 60, catchRates: { cod: 1 } },
      { name: 'b', catchRates: { cod: 2 }, minShares: { cod: 0.5 } },
    ],
    /cod quota is 100, but a's minEffort of 60 takes 60 and b's 50% share of cod takes 50: 10 too much/,
  ],
  [
    [{ name: 'a', maxEffort: 10, catchRates: { cod: 1 }, minShares: { cod: 0.5 } }],
    /minShares.cod cannot be met: it takes an effort of 50, and maxEffort is 10/,
  ],
  [[{ name: 'a', minEffort: 5, maxEffort: 1, catchRates: { cod: 1 } }], /fleets\[0\].minEffort is above maxEffort/],
  [[{ name: 'a', catchRates: { cdo: 1 } }], /catchRates.cdo is not one of the stocks \(cod\)/],
])('an impossible plan names its conflict: %j', async (fleets, words) => {
  await expectRefusal(allocate({ allocation: { stocks: [{ name: 'cod', quota: 100, price: 1 }], fleets } }), words);
});

test('a quota that runs out together with the effort is worth nothing more, and chokes nobody', async () => {
  const allocation = {
    stocks: [{ name: 'cod', quota: 10, price: 2 }],
    fleets: [{ name: 'a', cost: 2, maxEffort: 5, catchRates: { cod: 2 } }],
  };
  expect((await allocate({ allocation })).stocks[0]).toMatchObject({ unused: 0, shadowPrice: 0, choke: false });
});
