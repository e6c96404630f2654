import fc from 'fast-check';
import { test } from 'vitest';
import { advanceAll, batchOf } from '../../dist/models/age-batch.js';
import { ageStructured, Population } from '../../dist/models/age-structured.js';
import { tableOf } from '../../dist/models/age-table.js';
import { advance, catchAt, stockAfter } from '../../dist/models/cohorts.js';
import { between, expectNear } from '../support/helpers.js';

test('the tabulated step and forecast agree with Baranov’s equations as they are written', () =>
  fc.assert(
    fc.property(
      fc.record({
        firstAge: fc.constantFrom(0, 1, 3),
        plusGroup: fc.boolean(),
        early: fc.constantFrom(0, 0.4),
        M: between(0.05, 1),
      }),
      fc.array(fc.oneof(between(0, 0.8), fc.constantFrom(0, 50)), { minLength: 6, maxLength: 6 }),
      ({ early, ...biology }, shares) => {
        const model = {
          type: 'age-structured',
          ...biology,
          weight: [0.2, 0.7, 1.3, 1.9],
          maturity: [0, 0.4, 1, 1],
          selectivity: [0.1, 0.7, 1.3, 1],
          beforeSpawning: { F: Array(4).fill(early), M: Array(4).fill(early) },
          recruitment: { curve: 'beverton-holt', most: 900, bend: 200, usual: 700 },
        };
        const [start, stock, exact] = [[[800, 500, 300, 200], [0.3]], new Float64Array(1), new Population(model)];
        const [step, cohorts] = [ageStructured.fishery.populate([{ model, start }], stock), exact.startingAt(start)];
        shares.forEach((share, season) => {
          const F = 0.123 * season;
          const ahead = { F: [F], seen: stock, catches: [], stocks: [] };
          step.forecast(ahead, 0, 1);
          expectNear(ahead.catches[0], catchAt(exact.schedules, cohorts.numbers, F), 1e-5);
          expectNear(ahead.stocks[0], stockAfter(exact.schedules, cohorts.numbers, F, 700), 1e-5);
          const catches = Float64Array.of(share * stock[0]);
          const caught = exact.step(cohorts, catches[0], 1.1);
          step(season, catches, Float64Array.of(1.1));
          expectNear([catches[0], stock[0]], [caught, exact.stockOf(cohorts)], 1e-5);
        });
      },
    ),
  ));

test.each([0, 0.4])('a year on one biology leaves the spawners of the next, with %f of it before spawning', (early) => {
  const [now, next] = [1, 1.5].map(
    (growth) =>
      new Population({
        type: 'age-structured',
        M: 0.3,
        weight: [0.2, 0.7, 1.3].map((weight) => growth * weight),
        maturity: [0.1, 0.4, 1],
        selectivity: [0.1, 0.7, 1],
        beforeSpawning: { F: Array(3).fill(early), M: Array(3).fill(early) },
        recruitment: { curve: 'beverton-holt', most: 900, bend: 200 },
      }),
  );
  const cohorts = now.startingAt([[800, 500, 300], [0.31]]);
  const batch = batchOf([tableOf(now.schedules)], [now.recruitment], [cohorts]);
  const stock = Float64Array.of(now.stockOf(cohorts));
  advanceAll(batch, stock, Float64Array.of(1.1), [tableOf(next.schedules)]);
  advance(now.schedules, now.recruitment, cohorts, 0.31, 1.1);
  expectNear(stock[0], next.stockOf(cohorts), 1e-6);
});
