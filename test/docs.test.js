import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as library from '../dist/index.js';
import { MODELS } from '../dist/models/catalogue.js';
import { studySchema } from '../dist/study/schema.js';
import { example, ROOT } from './support/helpers.js';
import { blocksOf, PAGES, textOf } from './support/manual.js';

test('the studies and the program that the docs show are valid', () => {
  const studies = PAGES.flatMap((page) => blocksOf(page, 'yaml'));
  expect(studies.map((text) => library.parseStudy(text)).length).toBeGreaterThan(3);
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', blocksOf('docs/api.md', 'js')[0]], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(Number(stdout)).toBeGreaterThan(0);
});

test('every link within the manual leads somewhere', () => {
  const anchors = (page) =>
    [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
      target: path ? join(dirname(page), path) : page,
      anchor,
    })),
  );
  expect(
    links.filter(
      ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchors(target).includes(anchor)),
    ),
  ).toEqual([]);
});

test('the reference pages name every model and every key of a study', () => {
  const missing = (page, names) => names.filter((name) => !textOf(page).includes(`\`${name}\``));
  expect(
    missing(
      'docs/models.md',
      MODELS.map(({ schema }) => schema.shape.type.value),
    ),
  ).toEqual([]);
  expect(missing('docs/study.md', Object.keys(studySchema.shape))).toEqual([]);
});

describe('each public function has an example that gives what it says', () => {
  const sources = ['src/index.ts', 'src/study/parse.ts', 'src/tables/read-tables.ts'].map(textOf).join('');
  const examples = sources.matchAll(/@example\n((?: \* .*\n)+) \*\/\nexport (?:const|(?:async )?function) (\w+)/g);
  const linesOf = new Map(
    [...examples].map(([, text, name]) => [
      name,
      text
        .trim()
        .replace(/^ ?\* /gm, '')
        .split('\n'),
    ]),
  );
  const AsyncFunction = (async () => {}).constructor;

  test.each(Object.keys(library).filter((name) => name !== 'InputError'))('%s', async (name) => {
    const lines = linesOf.get(name);
    const [last, expected] = lines.at(-1).split('; // ');
    const scope = { ...library, data: (await example('bank')).data, model: { type: 'schaefer', r: 0.4, K: 1000 } };
    const body = `${lines.slice(0, -1).join('\n')} return [${last}, ${expected}];`;
    const [got, want] = await new AsyncFunction(...Object.keys(scope), body)(...Object.values(scope));
    expect(got).toBe(want);
  });
});
