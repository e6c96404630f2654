import { describe, expect, test } from 'vitest';
import { advise, compare, optimize } from '../../dist/index.js';
import { BANK, expectNear, expectRefusal, simulateBroods, simulateStock } from '../support/helpers.js';

describe('advice', () => {
  const { rows } = simulateStock({ observation: 0.08, process: 0.03 });

  test('the quota that is printed is the one simulated', async () => {
    const { advice, recommended, strategies, fit } = await advise({ data: rows });
    expect(strategies.map(({ name }) => name)).toEqual(['Closure', 'Last catch', 'MSY rate', 'Recommended']);
    expectNear([recommended.catch.p5[0], recommended.catch.p95[0]], [advice.quota, advice.quota]);
    expectNear(advice.change, advice.quota / rows.at(-1).catch - 1);
    expect(advice).toMatchObject({ year: 2020, byCurve: [{ model: 'schaefer' }, { model: 'fox' }] });
    expect(recommended.stock.p95[0] / recommended.stock.p5[0]).toBeGreaterThan(1.2);
    expect(recommended.fraction).toBeLessThanOrEqual(1.005 * fit.reference.fractionAtMsy.estimate);
  });

  test('for an overfished stock the advised rule is safe in truth, where the last catch is not', async () => {
    const past = rows.slice(0, 17);
    const { recommended, setting } = await advise({ data: past, seasons: 15 });
    const start = simulateStock({ process: 0.03, observation: 0.08 }).stocks[17];
    const { rule, fraction, trigger, floor, maxChange } = recommended;
    // The manager takes the stock to be what the fit says, so the true stock is seen through that bias.
    const noise = { process: 0.03, observation: 0.1, surveyBias: setting.start / start };
    const { strategies } = await compare({
      model: BANK.model,
      start,
      noise,
      seasons: 15,
      goal: { from: 8 },
      lastQuota: past.at(-1).catch,
      strategies: [
        { rule, fraction, ...(trigger && { trigger, floor }), maxChange },
        { rule: 'quota', quota: past.at(-1).catch },
      ],
    });
    const [advised, unchanged] = strategies.map(({ metrics }) => metrics);
    expect([advised.risk < 0.05, advised.meanCatch > 30, unchanged.risk > 0.9]).toEqual([true, true, true]);
  });

  test('a healthy stock is not mined: the rise is limited unless the study lifts that', async () => {
    expectNear((await advise({ data: rows, seasons: 10 })).advice.change, 0.2);
    expect((await advise({ data: rows, seasons: 10, goal: { maxChange: {} } })).advice.change).toBeGreaterThan(0.4);
  });

  test('an overfished stock is cut', async () => {
    expect((await advise({ data: rows.slice(0, 17), seasons: 15 })).advice.change).toBeLessThan(-0.3);
  });

  test('salmon get an escapement goal near the true best', async () => {
    const data = simulateBroods((spawners) => 5 * spawners * Math.exp(-0.001 * spawners), { years: 60, noise: 0.2 });
    const { advice, setting } = await advise({
      data,
      fit: { model: 'ricker' },
      seasons: 15,
      goal: { rules: ['escapement'] },
    });
    expectNear(advice.escapementGoal, 626, 0.15);
    expectNear(advice.quota, Math.max(0, setting.start - advice.escapementGoal));
  });

  test('a fit that is not usable gives no quota, here or by another way', async () => {
    const data = rows.map((row) => ({ ...row, survey: 1 / row.cpue }));
    expect(await advise({ data })).toMatchObject({
      advice: { quota: null, reason: expect.stringMatching(/opposite ways/) },
      recommended: null,
      strategies: [],
    });
    await expectRefusal(optimize({ data }), /not usable/);
  });
});
