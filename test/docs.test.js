import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parseStudy } from '../src/index.js';
import { MODELS } from '../src/models/catalogue.js';
import { studySchema } from '../src/study/schema.js';
import { ROOT, run, scratch } from './support/helpers.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map((match) => match[1]);

test.each(PAGES.filter((page) => blocksOf(page, 'sh').length > 0))('the commands of %s run', (page) => {
  const folder = scratch();
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  for (const line of blocksOf(page, 'sh').join('').trim().split('\n')) {
    const [program, ...words] = line.split(' ');
    const { status, stderr } = run(words, folder);
    expect([program, status], `${line}\n${stderr}`).toEqual(['escapement', 0]);
    const reports = words.filter((_, i) => words[i - 1] === '--out');
    expect(readdirSync(folder)).toEqual(expect.arrayContaining(reports));
  }
});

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
