import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findOutliers } from '../../dist/estimation/production/outliers.js';
import { fit } from '../../dist/index.js';
import { range } from '../../dist/numerics/sequences.js';
import { expectNear, seriesOf, simulateStock } from '../support/helpers.js';

const { rows } = simulateStock({ observation: 0.15, process: 0.05 });
const slipped = (column, t, factor) => rows.with(t, { ...rows.at(t), [column]: rows.at(t)[column] * factor });
const answerOf = ({ reference, status }) => [reference.msy.estimate, status.stockToMsy.estimate];
const clean = answerOf(await fit({ data: rows }));

test.each([
  ['cpue', 12, 10, /"cpue" of 2002 .* leaves it out/],
  ['cpue', 0, 0.1, /"cpue" of 1990 .* leaves it out/],
  ['cpue', -1, 10, /"cpue" of 2019 .* leaves it out/],
  ['catch', 20, 10, /The catch of 2010 .* uses that instead/],
  ['catch', -1, 1000, /The catch of 2019 .* uses that instead/],
  ['catch', 25, 0.1, /The catch of 2015 .* used as it stands/],
])(
  'a slipped digit (%s, row %i, × %f) is named by year and does not drag the fit',
  async (column, t, factor, words) => {
    const result = await fit({ data: slipped(column, t, factor) });
    expect(result.warnings.join(' ')).toMatch(words);
    expect([result.outliers.length, result.diagnostics.verdict]).toEqual([1, 'use with care']);
    expectNear(answerOf(result), clean, 0.1);
  },
);

test('a last index that has plunged may be a collapse, so it is named and believed', async () => {
  const result = await fit({ data: slipped('cpue', -1, 0.1) });
  expect(result.outliers).toMatchObject([{ year: 2019, setAside: false }]);
  expect(result.status.stockToMsy.estimate).toBeLessThan(0.7 * clean[1]);
});

test.each([{ outliers: 'keep' }, { calibration: 'none' }])('under %j it is named and kept', async (options) => {
  const data = slipped('catch', 20, 10);
  const result = await fit({ data, fit: { ...options, model: 'fox' } });
  expect([result.history.catch[20], result.warnings[0]]).toEqual([data[20].catch, expect.stringMatching(/of 2010/)]);
});

test('any one slipped digit is found, and nothing else', () => {
  const slip = fc.tuple(
    fc.constantFrom('catch', 'cpue'),
    fc.integer({ min: 3, max: 28 }),
    fc.constantFrom(0.01, 0.1, 10, 100),
  );
  fc.assert(
    fc.property(slip, ([column, t, factor]) => {
      expect(findOutliers(seriesOf(slipped(column, t, factor))).map(({ year }) => year)).toEqual([1990 + t]);
    }),
  );
});

test('a noisy survey, a closed year and a lasting jump in the catch are no outliers', () => {
  const noisy = range(40).map((seed) => simulateStock({ observation: 0.3, process: 0.1, seed }).rows);
  const jump = rows.map((row, t) => ({ ...row, catch: t < 10 ? row.catch / 40 : row.catch }));
  const tables = [...noisy, jump, slipped('catch', 15, 0), slipped('catch', -1, 0.001)];
  expect(tables.flatMap((table) => findOutliers(seriesOf(table)))).toEqual([]);
});
