import jStat from 'jstat';
import { expect, test } from 'vitest';
import { simulateBias } from '../../dist/estimation/depletion/bias.js';
import { linesOf } from '../../dist/estimation/depletion/chance.js';
import { haulsOf, lineOf } from '../../dist/estimation/depletion/estimators.js';
import { deplete } from '../../dist/index.js';
import { randomStream } from '../../dist/numerics/random.js';
import { correlation, mean, sum, variance } from '../../dist/numerics/statistics.js';
import { expectBetween, expectNear, expectRefusal } from '../support/helpers.js';

const EFFORT = [540, 370, 270, 260, 620, 660, 100, 80, 90, 670, 620, 250, 640, 270, 580, 330];

function season({ inflow = 0, fade = 1, noise = 0, seed = 1 } = {}) {
  const random = randomStream(seed, 'season');
  let stock = 5000;
  const rows = EFFORT.map((effort, t) => {
    const caught = 0.0002 * effort * (stock + 5000 * noise * random.normal());
    stock += inflow * fade ** t - caught;
    return { day: t + 1, catch: caught, effort };
  });
  return { rows, stock };
}

test.each([
  ['leslie', false],
  ['leslie', true],
  ['delury', false],
  ['delury', true],
])("%s (midpoint %s) has the regression's estimates and Seber's interval", async (method, midpoint) => {
  const { rows } = season({ noise: 0.04 });
  const key = method === 'leslie' ? 'catch' : 'effort';
  const x = rows.map((row, t) => sum(rows.slice(0, t).map((earlier) => earlier[key])) + (midpoint ? row[key] / 2 : 0));
  const y = rows.map((row) => (method === 'leslie' ? row.catch / row.effort : Math.log(row.catch / row.effort)));
  const n = rows.length;
  const q = -correlation(x, y) * Math.sqrt(variance(y) / variance(x));
  const level = mean(y) + q * mean(x);
  const s = Math.sqrt(sum(y.map((value, i) => (value - level + q * x[i]) ** 2)) / (n - 2));
  const N0 = (method === 'leslie' ? level : Math.exp(level)) / q;
  const root = (centre) => Math.sqrt(1 / n + (centre - mean(x)) ** 2 / ((n - 1) * variance(x)));
  const half = jStat.studentt.inv(0.975, n - 2) * (method === 'leslie' ? (s / q) * root(N0) : s * N0 * root(1 / q));
  const { parameters } = await deplete({ data: rows, deplete: { method, midpoint } });
  expectNear([...Object.values(parameters.N0), parameters.q.estimate], [N0, N0 - half, N0 + half, q], 1e-8);
});

test('exact data give back an open stock through the whole season, and the catch still available', async () => {
  const { rows, stock } = season({ inflow: 120 });
  const result = await deplete({ data: rows, deplete: { method: 'open', leaveShare: 0.3 } });
  expectNear(
    [
      result.parameters.N0.estimate,
      result.parameters.inflow.estimate,
      result.stock.estimate[16],
      result.advice.available.estimate,
    ],
    [5000, 120, stock, stock - 1500],
    1e-8,
  );
  expect((await deplete({ data: rows, deplete: { method: 'open', leave: 4000 } })).advice).toMatchObject({
    available: { estimate: 0 },
    cautious: 0,
  });
});

test('exact data give back a fading inflow', async () => {
  const { parameters } = await deplete({
    data: season({ inflow: 400, fade: 0.8 }).rows,
    deplete: { method: 'fading' },
  });
  expectNear(
    ['N0', 'inflow', 'fade'].map((name) => parameters[name].estimate),
    [5000, 400, 0.8],
    1e-5,
  );
});

test('the data say whether the stock is closed or open', async () => {
  expect(await deplete({ data: season({ noise: 0.01 }).rows })).toMatchObject({
    supported: 'closed',
    method: 'leslie',
  });
  const data = season({ inflow: 150, noise: 0.01 }).rows;
  expect(await deplete({ data })).toMatchObject({ supported: 'open', method: 'open' });
  expect((await deplete({ data, deplete: { method: 'leslie' } })).warnings[0]).toMatch(/favour an open stock/);
});

test("the interval of an open stock's end covers the truth at about its rate", async () => {
  const misses = [];
  for (let seed = 0; seed < 30; seed++) {
    const { rows, stock } = season({ inflow: 120, noise: 0.01, seed });
    const { estimate, upper } = (await deplete({ data: rows, deplete: { method: 'open' } })).advice.remaining;
    misses.push(Math.abs(stock - estimate) / (upper - estimate));
  }
  // In half-widths of the interval. One of the right width holds nearly all, and is missed by about a third of it.
  expect(misses.filter((miss) => miss > 1).length).toBeLessThanOrEqual(4);
  expectBetween(mean(misses), 0.25, 0.55);
});

test('closed methods overstate an open stock, and the open one does not', () => {
  const [leslie, delury, open] = simulateBias({ N0: 5000, q: 0.0002, inflow: 120, noise: 0.03, effort: EFFORT }, 1).map(
    ({ bias }) => bias,
  );
  expect(Math.min(leslie, delury)).toBeGreaterThan(0.4);
  expect(Math.abs(open)).toBeLessThan(0.05);
});

test.each([
  ['open', [10, 11, 13, 14, 16, 19, 21, 25].map((effort) => [100, effort]), /catches are nearly equal/],
  ['leslie', [50, 55, 61, 66, 70, 78].map((caught) => [caught, 10]), /no depletion/],
  ['leslie', [50, 48, 53, 49, 52, 48].map((caught) => [caught, 10]), /no depletion/],
  ['leslie', [10, 20, 30, 40].map((effort) => [0.3 * effort, effort]), /no depletion/],
  ['delury', [50, 30, 0, 10].map((caught) => [caught, 10]), /Period 3 has no catch/],
  [
    'leslie',
    [
      [50, 10],
      [40, 10],
    ],
    /Too few rows/,
  ],
])('%s is refused for %j', async (method, pairs, words) => {
  await expectRefusal(
    deplete({ data: pairs.map(([caught, effort], t) => ({ day: t + 1, catch: caught, effort })), deplete: { method } }),
    words,
  );
});

test('noise alone is seldom taken for an open stock', async () => {
  let open = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = randomStream(seed, 'noise');
    const data = EFFORT.slice(0, 12).map((_, t) => ({
      day: t + 1,
      catch: 360 * Math.exp(0.13 * random.normal()),
      effort: 100,
    }));
    open += await deplete({ data }).then(
      ({ supported }) => supported === 'open',
      (error) => {
        if (!/no depletion|cannot separate/.test(error.message)) throw error;
        return false;
      },
    );
  }
  expect(open).toBeLessThanOrEqual(2);
});

/** Noise in proportion to the catch rate, and efforts that vary at random. */
function roughSeason(inflow, seed) {
  const random = randomStream(seed, 'rough');
  let stock = 10_000;
  return EFFORT.map((_, t) => {
    const effort = Math.min(600, 100 * Math.exp(0.6 * random.normal()));
    const caught = 0.0008 * effort * stock * Math.exp(0.1 * random.normal());
    stock += inflow - caught;
    return { day: t + 1, catch: caught, effort };
  });
}

test.each([
  [0, 'open'],
  [300, 'closed'],
])('a noisy stock with an inflow of %d is seldom called %s', async (inflow, wrong) => {
  let wrongs = 0;
  for (let seed = 0; seed < 30; seed++)
    wrongs += (await deplete({ data: roughSeason(inflow, seed) })).supported === wrong;
  expect(wrongs).toBeLessThanOrEqual(3);
});

test('the quick lines of simulated seasons are those of a full regression', () => {
  const hauls = haulsOf({ catch: [90, 140, 50, 75, 20, 44, 31], effort: [3, 5, 2, 4, 1, 3, 2] }, false);
  const [closed, open] = [lineOf(hauls), lineOf(hauls, 1)];
  expectNear(
    Object.values(
      linesOf(
        hauls,
        hauls.map(({ time }) => time),
      ),
    ),
    [closed.squares, open.squares, open.coefficients[1] / Math.sqrt(open.covariance[1][1])],
  );
});

test.each([0, 7, 15])('one odd period, number %s, does not open a closed stock', async (odd) => {
  const rows = season({ noise: 0.01 }).rows.map((row, t) => (t === odd ? { ...row, effort: row.effort / 1.7 } : row));
  const { method, parameters } = await deplete({ data: rows });
  expect(method).toBe('leslie');
  expectNear(parameters.N0.estimate, 5000, 0.25);
});

test('where methods differ, the advice is that of the cautious one', async () => {
  let differed = 0;
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const study = { data: season({ noise: 0.05, seed }).rows, deplete: { leaveShare: 0.1 } };
    const [{ advice, method }, ...each] = await Promise.all(
      [undefined, 'leslie', 'delury'].map((asked) =>
        deplete({ ...study, deplete: { ...study.deplete, method: asked } }),
      ),
    );
    expect(0.95 * advice.cautious).toBeLessThanOrEqual(Math.min(...each.map((result) => result.advice.cautious)));
    differed += Number(advice.method !== method);
  }
  expect(differed).toBeGreaterThan(0);
});
