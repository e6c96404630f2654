import { describe, expect, test } from 'vitest';
import { compare, optimize } from '../../dist/index.js';
import { modelOf } from '../../dist/models/catalogue.js';
import { bestPolicy } from '../../dist/optimizers/ceiling.js';
import { seasonalPlan } from '../../dist/optimizers/cycle/seasonal.js';
import { BANK, expectNear, STURGEON } from '../support/helpers.js';

const SHORT = { ...BANK, seasons: 20 };

describe('the ceiling', () => {
  const ceilingOf = (model, noise = {}) =>
    bestPolicy(modelOf(model).curve(model), modelOf(model).fishery.reference(model), noise, 0.95);
  const RICKER = { type: 'ricker', alpha: 5, beta: 0.001 };

  test.each([RICKER, BANK.model, { type: 'fox', r: 0.1, K: 3e-6 }, STURGEON])(
    'without noise it is MSY for $type',
    (model) => {
      expectNear(ceilingOf(model).meanCatch, modelOf(model).fishery.reference(model).msy, 1e-4);
    },
  );

  test('for a cycle it is the seasonal plan', () => {
    expectNear(
      2 * ceilingOf({ type: 'ricker', alpha: 6, beta: [1, 4] }).meanCatch,
      seasonalPlan({ alpha: 6, beta: [1, 4] }).catch,
      2e-3,
    );
  });

  test('for Ricker with independent noise the policy is a constant escapement, and that rule reaches it', async () => {
    const { meanCatch, policy } = ceilingOf(RICKER, { process: 0.4 });
    const left = policy.stock.flatMap((stock, i) => (stock > 800 && stock < 6000 ? stock - policy.catch[i] : []));
    expectNear(
      left,
      left.map(() => left[0]),
    );
    const [{ catch: caught, metrics }] = (
      await compare({
        model: RICKER,
        start: 1674,
        seasons: 200,
        noise: { process: 0.4 },
        strategies: [{ rule: 'escapement', escapement: left[0] }],
      })
    ).strategies;
    expect(caught.median[0]).toBeGreaterThan(0);
    expectNear(metrics.meanCatch, meanCatch, 0.005);
  });

  test('knowing an autocorrelated state is worth something, and the shortfall is put down to its causes', async () => {
    const noise = { process: 0.15, autocorrelation: 0.7 };
    expect(ceilingOf(BANK.model, noise).meanCatch).toBeGreaterThan(
      1.02 * ceilingOf(BANK.model, { process: 0.15 }).meanCatch,
    );
    const shortfall = async (changes) =>
      (await optimize({ ...SHORT, ...changes, goal: { rules: ['escapement'] } })).ceiling.shortfall;
    const blind = await shortfall({ limit: 0, noise: { process: 0.1, observation: 0.3 } });
    const timid = await shortfall({ start: 700, limit: 600, noise: { process: 0.1 } });
    expect([blind.riskGoal, timid.surveyError]).toEqual([0, 0]);
    expect(Math.min(blind.surveyError, timid.riskGoal)).toBeGreaterThan(0.05);
  });
});
