import fc from 'fast-check';
import { expect, test } from 'vitest';
import { goalRiskOf, riskBound, smoothRiskOf } from '../../dist/optimizers/tuning/closure.js';
import { between, expectNear } from '../support/helpers.js';

const risks = fc.array(between(0, 0.5), { minLength: 12, maxLength: 12 });
const goal = between(0.002, 0.2);

test("the bound is the goal, or allows a part of it on top of closure's highest risk since half the time", () => {
  expectNear(riskBound([0.4, 0.08, 0.02, 0.01, 0.01], 0.05), [0.45, 0.45, 0.12, 0.12, 0.05]);
  fc.assert(
    fc.property(risks, goal, (closed, level) => {
      const highs = closed.map((_, t) => Math.max(...closed.slice(Math.ceil((t + 1) / 2) - 1, t + 1)));
      expectNear(
        riskBound(closed, level),
        highs.map((high) => Math.max(level, Math.min(1.5 * high, high + level))),
      );
    }),
  );
});

test('a rule keeps under the bound of exactly those goals that are at least its goal risk', () => {
  fc.assert(
    fc.property(risks, risks, (closed, added) => {
      const own = closed.map((risk, t) => risk + added[t] / 5);
      const keeps = (level) => riskBound(closed, level).every((bound, t) => own[t] <= bound);
      const least = goalRiskOf(own, closed, { from: 1 });
      expect([keeps(least + 1e-9), keeps(least - 1e-9)]).toEqual([true, false]);
    }),
  );
});

test('the smooth stand-in passes a goal just where the rule keeps under its bound', () => {
  fc.assert(
    fc.property(risks, risks, goal, (closed, added, level) => {
      const own = closed.map((risk, t) => risk + added[t] / 20);
      const over = Math.max(...riskBound(closed, level).map((bound, t) => own[t] - bound));
      fc.pre(Math.abs(over) > 1e-9);
      expect(smoothRiskOf(level, own, closed, { from: 1 }) <= level).toBe(over < 0);
    }),
  );
});
