import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parseStudy } from '../dist/index.js';
import { MODELS } from '../dist/models/catalogue.js';
import { studySchema } from '../dist/study/schema.js';
import { ROOT } from './support/helpers.js';
import { blocksOf, PAGES, textOf } from './support/manual.js';

test('the studies and the program that the docs show are valid', () => {
  const studies = PAGES.flatMap((page) => blocksOf(page, 'yaml'));
  expect(studies.map((text) => parseStudy(text)).length).toBeGreaterThan(3);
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
