import optimization from 'optimization-js';
import { describe, expect, test } from 'vitest';
import { scaleData } from '../../dist/estimation/production/data.js';
import { lastState, runFilter, smooth } from '../../dist/estimation/production/filter.js';
import { fit, fitAll } from '../../dist/index.js';
import { randomStream } from '../../dist/numerics/random.js';
import { range } from '../../dist/numerics/sequences.js';
import { mean, sum, variance } from '../../dist/numerics/statistics.js';
import { expectBetween, expectNear, expectRefusal, simulateStock } from '../support/helpers.js';

const CLASSICAL = { model: 'schaefer', errors: 'observation' };
const NOISY = simulateStock({ observation: 0.08, process: 0.03 }).rows;
const estimates = ({ parameters }, ...names) => names.map((name) => parameters[name].estimate);

describe('the observation-error fit', () => {
  test('exact data give back the parameters, each index with its own q, gaps and all', async () => {
    const data = simulateStock({ initial: 0.7 }).rows.map((row, t) => ({
      ...row,
      cpue: t % 4 ? row.cpue : null,
      survey: t > 12 ? 300 * row.cpue : null,
    }));
    const result = await fit({ data, fit: { ...CLASSICAL, initial: 'free' } });
    expectNear(estimates(result, 'r', 'K', 'initial', 'q1', 'q2'), [0.4, 1000, 0.7, 0.01, 3], 1e-5);
  });

  test('optimization-js, on a likelihood written anew, finds the same optimum and no better', async () => {
    const negativeLogLikelihood = ([logR, logK]) => {
      let stock = Math.exp(logK);
      const gaps = NOISY.map((row) => {
        const gap = Math.log(row.cpue / stock);
        stock = Math.max(1e-6, stock + Math.exp(logR) * stock * Math.log(Math.exp(logK) / stock) - row.catch);
        return gap;
      });
      const squares = mean(gaps.map((gap) => (gap - mean(gaps)) ** 2));
      return sum(gaps.map((gap) => Math.log(2 * Math.PI * squares) / 2 + (gap - mean(gaps)) ** 2 / (2 * squares)));
    };
    const result = await fit({ data: NOISY, fit: { ...CLASSICAL, model: 'fox' } });
    const ours = estimates(result, 'r', 'K').map(Math.log);
    expectNear(result.negativeLogLikelihood, negativeLogLikelihood(ours));
    // Powell's method there takes fixed small steps, so it is given a well-scaled problem and a start close by.
    const other = optimization.minimize_Powell(
      ([a, b]) => negativeLogLikelihood([ours[0] + 0.1 * (a + b), ours[1] + 0.1 * (0.1 * a - b)]),
      [0.1, 0.3],
    );
    expectBetween(other.fncvalue - result.negativeLogLikelihood, -1e-7, 0.02);
  });

  test('a free shape recovers n = 2 from a Schaefer stock', async () => {
    const result = await fit({
      data: simulateStock({ observation: 1e-4 }).rows,
      fit: { ...CLASSICAL, model: 'pella-tomlinson' },
    });
    expectNear(estimates(result, 'n', 'r'), [2, 0.4], 0.01);
  });

  test('a rising index from an unfished start is refused, with the flag that helps', async () => {
    const data = range(20).map((t) => ({ year: 2000 + t, catch: 100, cpue: 1 + 0.04 * t + 0.01 * (-1) ** t }));
    await expectRefusal(fit({ data, fit: CLASSICAL }), /K runs to infinity.*--errors state-space/);
  });
});

describe('the filter', () => {
  test('its likelihood and its smoother agree with importance sampling of the unlinearised model', () => {
    const rows = NOISY.slice(8, 14);
    const series = {
      years: rows.map((row) => row.year),
      catch: rows.map((row) => row.catch),
      indices: [
        { name: 'a', values: [...rows.map((row) => row.cpue), 4] },
        { name: 'b', values: [9, null, 8, 7.5, null, 6], errors: [0.1, null, 0.2, 0, null, 0.1] },
      ],
    };
    const data = scaleData(series);
    const parameters = {
      r: 0.4,
      K: 1000 / data.largestCatch,
      n: 2,
      initial: 0.65,
      process: 0.05,
      autocorrelation: 0.6,
      levels: [0.65, 0.6],
      errors: [0.12, 0.15],
    };
    const random = randomStream(1);
    const paths = range(60_000).map(() => {
      let z = random.normal();
      const path = [0.65];
      data.catches.forEach((caught, t) => {
        z = 0.6 * z + 0.8 * random.normal();
        path.push(
          (path[t] + 0.4 * path[t] * (1 - path[t]) - caught / parameters.K) * Math.exp(0.05 * z - 0.05 ** 2 / 2),
        );
      });
      const logs = data.observations.map(({ year, index, value, variance: own }) => {
        const spread = parameters.errors[index] ** 2 + own;
        return (
          -((value - parameters.levels[index] - Math.log(path[year])) ** 2 / spread + Math.log(2 * Math.PI * spread)) /
          2
        );
      });
      return { x: Math.log(path[3]), weight: Math.exp(sum(logs)) || 0 };
    });
    const average = (pick) =>
      sum(paths.map((path) => path.weight && path.weight * pick(path.x))) / sum(paths.map(({ weight }) => weight));
    expect(runFilter(data, parameters)).toBeCloseTo(Math.log(mean(paths.map(({ weight }) => weight))), 1);
    const [middle, above] = [0, 1].map((deviate) =>
      Math.log(smooth(data, parameters, undefined, deviate).depletions[3]),
    );
    expect(middle).toBeCloseTo(
      average((x) => x),
      2,
    );
    expectNear(above - middle, Math.sqrt(average((x) => x * x) - average((x) => x) ** 2), 0.05);
  });

  test('a run owes nothing to the one before, whatever their lengths, and an emptied stock has no last state', () => {
    const steady = (years) =>
      scaleData({
        years: range(years),
        catch: range(years).map(() => 1),
        indices: [{ name: 'a', values: range(years).map(() => 3) }],
      });
    // MSY is the catch and the stock starts at Bmsy, so it stays there.
    const level = { r: 0.4, K: 10, n: 2, initial: 0.5, process: 1e-9, autocorrelation: 0, errors: [0.1] };
    const parameters = { ...level, levels: [Math.log(2)] };
    for (const years of [20, 300, 20]) {
      const { depletions } = smooth(steady(years), parameters, undefined, 0);
      expectNear(
        depletions,
        range(years + 1).map(() => 0.5),
      );
      expect(lastState(steady(years), { ...parameters, K: 3 })).toBeUndefined();
    }
  });
});

describe('the state-space fit', () => {
  test('with broad priors, 45 simulated stocks are inside their 95% intervals at about that rate', async () => {
    const hits = { msy: 0, r: 0, stock: 0, process: 0, observation: 0 };
    const random = randomStream(1, 'coverage');
    const around = (median, spread) => median * Math.exp(spread * random.normal());
    for (const seed of range(45)) {
      const truth = {
        r: around(0.35, 0.3),
        process: around(0.08, 0.4),
        observation: around(0.15, 0.4),
        autocorrelation: 0.6 * random.uniform(),
        initial: around(0.8, 0.2),
      };
      const { rows, stock } = simulateStock({ ...truth, seed });
      const { parameters, reference, status } = await fit({
        data: rows,
        fit: { model: 'schaefer', calibration: 'none' },
      });
      const intervals = { ...parameters, msy: reference.msy, stock: status.stock };
      const values = { ...truth, msy: 250 * truth.r, stock };
      for (const name of Object.keys(hits))
        hits[name] += intervals[name].lower <= values[name] && values[name] <= intervals[name].upper;
    }
    for (const [name, count] of Object.entries(hits)) expect(count / 45, name).toBeGreaterThanOrEqual(0.86);
    expect(mean(Object.values(hits)) / 45).toBeLessThan(0.995);
  });

  test('units, and the order of rows and columns, do not matter', async () => {
    const two = NOISY.map((row, t) => ({ ...row, survey: row.cpue * (1 + 0.1 * Math.sin(t)) }));
    const plain = await fit({ data: two });
    const other = await fit({
      data: two
        .map(({ year, catch: caught, cpue, survey }) => ({ survey, cpue: cpue / 7e4, catch: 1e6 * caught, year }))
        .reverse(),
    });
    expectNear(
      [other.reference.msy.estimate / 1e6, other.status.stockToMsy.upper],
      [plain.reference.msy.estimate, plain.status.stockToMsy.upper],
      1e-6,
    );
  });

  test('it pools both curves, and passes a sound stock', async () => {
    const result = await fit({ data: NOISY });
    expect(result.curves.map(({ model, weight }) => [model, weight])).toEqual([
      ['schaefer', 0.5],
      ['fox', 0.5],
    ]);
    expect(result.diagnostics.verdict).toBe('usable');
    expectNear(result.reference.msy.estimate, 100, 0.15);
  });

  test("a user's prior takes hold, and one with no part in the fit is refused", async () => {
    const result = await fit({ data: NOISY, fit: { model: 'schaefer', priors: { K: { median: 1500, sd: 0.01 } } } });
    expectNear(result.parameters.K.estimate, 1500, 0.01);
    await expectRefusal(
      fit({ data: NOISY, fit: { priors: { alpha: { median: 3, sd: 1 } } } }),
      /fit.priors.alpha has no part/,
    );
  });

  test('a large standard error takes the weight off an outlier', async () => {
    const stockWith = async (se) => {
      const data = NOISY.map((row, t) => (t === 29 ? { ...row, cpue: 4 * row.cpue, se } : { ...row, se: 0.05 }));
      return (await fit({ data, fit: { model: 'schaefer' } })).status.depletion.estimate;
    };
    expect(await stockWith(1.4)).toBeLessThan(0.9 * (await stockWith(0.05)));
  });
});

test('too few rows are refused', async () => {
  await expectRefusal(fit({ data: NOISY.slice(0, 4) }), /Too few rows.*4 years/);
});

describe('many stocks', () => {
  const named = (stock, rows) => rows.map((row) => ({ stock, ...row }));

  test('one that cannot be fitted gets its reason, and the others go on', async () => {
    const data = [
      ...named('short', NOISY.slice(0, 4)),
      ...named('sound', NOISY),
      ...named('gap', NOISY.toSpliced(11, 1)),
    ];
    const { stocks } = await fitAll({ data });
    expect(stocks).toMatchObject([
      { stock: 'short', verdict: null, reason: expect.stringMatching(/Too few rows/) },
      { stock: 'sound', verdict: 'usable', reason: null },
      { stock: 'gap', verdict: null, reason: expect.stringMatching(/2001 is missing/) },
    ]);
  });

  test('a hindcast covers simulated outcomes at about its rate, and with broad priors beats the last value', async () => {
    const data = range(24).flatMap((seed) =>
      named(`stock ${seed}`, simulateStock({ years: 26, process: 0.05, observation: 0.15, seed }).rows),
    );
    const { hindcast } = await fitAll({ data, fit: { hindcast: 5, model: 'schaefer' } });
    expect(hindcast).toMatchObject({ stocks: 24, outcomes: 120 });
    expectBetween(hindcast.coverage, 0.82, 0.99);
    const broad = await fitAll({
      data: data.slice(0, 10 * 26),
      fit: { hindcast: 5, model: 'schaefer', calibration: 'none' },
    });
    expect(broad.hindcast.beatsLastValue).toBeGreaterThan(0.5);
  });

  test('a forecast does not see the years held back', async () => {
    const forecasts = async (data) =>
      (await fitAll({ data, fit: { hindcast: 5 } })).stocks[0].hindcast.forecasts.map(({ median }) => median);
    const plain = await forecasts(NOISY);
    expect(variance(plain)).toBeGreaterThan(0);
    expect(await forecasts(NOISY.map((row, t) => (t < 25 ? row : { ...row, cpue: 9 * row.cpue })))).toEqual(plain);
  });
});
