import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { compare, explore, fit, parseStudy } from '../../dist/index.js';
import { savedStudy } from '../../dist/study/save.js';
import { BANK, example, expectRefusal, ROOT } from '../support/helpers.js';

const TEXT =
  'title: Bank\nmodel: { type: schaefer, r: 0.4, K: 1000 }\nstrategies:\n  - name: A\n    rule: quota\n    quota: 85\n';

test.each(readdirSync(join(ROOT, 'test/formats')))('%s opens whole', (name) => {
  const text = readFileSync(join(ROOT, 'test/formats', name), 'utf8');
  expect(parseStudy(text)).toEqual(parse(text));
});

test.each(
  Object.entries({
    'a byte-order mark and CRLF': `\ufeff${TEXT.replaceAll('\n', '\r\n')}`,
    tabs: TEXT.replaceAll('    ', '\t\t').replaceAll('  - ', '\t- '),
    'hard spaces': TEXT.replaceAll('    ', '\u00a0'.repeat(4)).replace('quota: ', 'quota:\u00a0'),
    'a quoted number': TEXT.replace('85', '"85"'),
    'a key left empty': `${TEXT}seed:\n`,
    JSON: JSON.stringify(parse(TEXT), null, '\t'),
  }),
)('a study with %s reads as the clean one', (_, text) => {
  expect(parseStudy(text)).toEqual(parse(TEXT));
});

test.each([
  [`${TEXT}replicats: 10`, 's.yaml, line 7: replicats is not a known key. Did you mean replicates?'],
  [
    TEXT.replace('quota: 85', 'qouta: 85'),
    's.yaml, line 6: strategies[0].qouta is not a known key. Did you mean quota?',
  ],
  [TEXT.replace('0.4', '-0.4'), 's.yaml, line 2: model.r must be above 0, not -0.4'],
  [TEXT.replace(', K: 1000', ''), 's.yaml, line 2: model.K is missing'],
  [TEXT.replace('schaefer', 'schaffer'), /line 2: model.type must be .* Did you mean schaefer\?/],
  [TEXT.replace('1000', '1,000'), /line 2: .*no commas/],
  [`${TEXT}goal: { risk: 5% }`, /line 7: goal.risk must be a number, not "5%". Write it plainly/],
  [`${TEXT}title: Again`, /line 7, column 1: this key stands twice/],
  [`${TEXT}format: 2`, /format is 2, which a newer release wrote/],
  ['model: { type: ricker, alpha: 3, K: 5 }', /takes alpha and beta; or r and K/],
  ['model: [', /not valid YAML/],
])('a fault is named with its line: %#', (text, message) => {
  expect(() => parseStudy(text, 's.yaml')).toThrow(message);
});

test('a saved study carries its data, and runs to the same numbers', async () => {
  const study = { ...(await example('bank')), fit: { model: 'fox' } };
  expect(await fit(parseStudy(savedStudy(study)))).toEqual(await fit(study));
});

test('the library opens no file that a study names', async () => {
  await expectRefusal(fit({ data: 'examples/bank.csv' }), /only the command line opens/);
});

test('a result that is not finite is refused, not returned', async () => {
  await expectRefusal(
    compare({
      model: { type: 'schaefer', r: 1, K: 1e308 },
      noise: { process: 1 },
      strategies: [{ rule: 'fraction', fraction: 0.1 }],
    }),
    /not a finite number/,
  );
  await expectRefusal(explore({ model: { type: 'geometric', a: 2 }, start: 1e200 }), /start is too large/);
});

test('progress is reported, and a signal stops the work', async () => {
  const stop = new AbortController();
  const seen = [];
  const onProgress = ({ done }) => seen.push(done) > 2 && stop.abort(new Error('enough'));
  const study = { ...BANK, replicates: 200_000, strategies: [{ rule: 'quota', quota: 1 }] };
  await expect(compare(study, { onProgress, signal: stop.signal })).rejects.toThrow('enough');
  expect(seen).toEqual([0, 1, 2]);
});
