import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { ANALYSIS_LIST } from '../../dist/commands/catalogue.js';
import { compare } from '../../dist/index.js';
import { JobPool } from '../../dist/server/pool.js';
import { serve } from '../../dist/server/serve.js';
import { BANK, examplePath, expectRefusal, simulateStock } from '../support/helpers.js';

const STUDY = { ...BANK, replicates: 100, strategies: [{ name: 'A', rule: 'fraction', fraction: 0.2 }] };
const ENDLESS = { ...STUDY, seasons: 300, replicates: 1e6 };
const STREAM = { Accept: 'application/x-ndjson' };

const main = await serve({ port: 0 });
afterAll(() => main.close());

async function own(limits) {
  const server = await serve({ port: 0, ...limits });
  onTestFinished(() => server.close());
  return server;
}

const post = ({ url }, path, body, init) =>
  fetch(url + path, {
    method: 'POST',
    body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
    ...init,
  });
const failure = async (answer) => ({ status: (await answer).status, ...(await (await answer).json()).error });

/** fetch would not let a test set Host. The request still goes to the test's own server. */
function statusWith(headers) {
  return new Promise((resolve, reject) =>
    request(`${main.url}/api/openapi.json`, { headers }, (answer) => resolve(answer.resume().statusCode))
      .on('error', reject)
      .end(),
  );
}

test('a route gives what the library gives, with progress if that is asked for', async () => {
  const expected = JSON.parse(JSON.stringify(await compare(STUDY)));
  expect(await (await post(main, '/api/compare', STUDY)).json()).toEqual(expected);
  const lines = (await (await post(main, '/api/compare', STUDY, { headers: STREAM })).text())
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([lines[0].progress.stage, lines.at(-1).result]).toEqual(['Simulating', expected]);
});

test("a file's bytes become a study's data, and a report comes back as a file", async () => {
  const data = await (await post(main, '/api/tables?name=ground.csv', readFileSync(examplePath('ground.csv')))).json();
  const answer = await post(main, '/api/deplete/report?format=csv', { data });
  expect(answer.headers.get('content-disposition')).toBe('attachment; filename=deplete.csv');
  expect(await answer.text()).toContain('Stock at the start');
});

test('the page is given a recent answer again without a new run, and no other study’s', async () => {
  const ask = async (path, study) =>
    (await (await post(main, path, study, { headers: STREAM })).text()).trim().split('\n');
  const [first, again] = [await ask('/page/compare', STUDY), await ask('/page/compare', STUDY)];
  expect([first.length > 1, again]).toEqual([true, first.slice(-1)]);
  expect((await ask('/page/compare', { ...STUDY, seed: 8 })).at(-1)).not.toBe(again[0]);
  expect((await ask('/page/comparison', STUDY)).at(-1)).not.toBe(again[0]);
  for (let seed = 10; seed < 22; seed++) await ask('/page/compare', { ...STUDY, seed });
  expect(await ask('/page/compare', STUDY)).toEqual(first);
});

test('a run of many stocks sends each as it finishes', async () => {
  const data = ['a', 'b'].flatMap((stock) =>
    simulateStock({ observation: 0.1 }).rows.map((row) => ({ stock, ...row })),
  );
  const lines = (await (await post(main, '/api/advise-all', { data }, { headers: STREAM })).text())
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.flatMap(({ progress }) => progress?.output ?? [])).toEqual(lines.at(-1).result.stocks);
});

test('the OpenAPI document lists every analysis, and each of its routes exists', async () => {
  const { paths, components } = await (await fetch(`${main.url}/api/openapi.json`)).json();
  expect(Object.keys(paths)).toEqual(expect.arrayContaining(ANALYSIS_LIST.map(({ name }) => `/api/${name}`)));
  expect(components.schemas['advise-study'].required).toEqual(['data']);
  for (const path of Object.keys(paths)) expect((await post(main, `${path}?format=csv`, '')).status, path).toBe(422);
});

test.each([
  [
    '/api/compare',
    { ...STUDY, seasons: 0 },
    { status: 422, code: 'refused', key: ['seasons'], reason: 'must be at least 1, not 0' },
  ],
  ['/api/compare', '{', { status: 422, message: expect.stringMatching(/not JSON/) }],
  ['/api/fit', { data: examplePath('bank.csv') }, { status: 422, key: ['data'] }],
  ['/api/compare/report?format=constructor', STUDY, { status: 400 }],
  ['/api/nothing', STUDY, { status: 404, code: 'not-found' }],
])('%s answers a bad request in JSON: %#', async (path, body, expected) => {
  expect(await failure(post(main, path, body))).toMatchObject(expected);
});

test('a body over the limit is refused', async () => {
  expect(await failure(post(main, '/api/tables', new Uint8Array(21 * 2 ** 20)))).toMatchObject({
    status: 413,
    code: 'too-large',
  });
});

test('it listens on loopback, refuses other sites, and sets a content security policy', async () => {
  const { host, hostname, port } = new URL(main.url);
  expect(hostname).toBe('127.0.0.1');
  const cases = [
    { Host: `localhost:${port}` },
    { Origin: `http://${host}` },
    { Host: `other.example:${port}` },
    { Origin: 'http://other.example' },
    { Origin: 'null' },
  ];
  expect(await Promise.all(cases.map(statusWith))).toEqual([200, 200, 403, 403, 403]);
  expect((await fetch(main.url)).headers.get('content-security-policy')).toMatch(/^default-src 'self'/);
});

test('it answers during a long job, says when it is full, and stops a job whose client has left', async () => {
  const server = await own({ threads: 1, queue: 0 });
  const leave = new AbortController();
  await post(server, '/api/compare', ENDLESS, { headers: STREAM, signal: leave.signal });
  expect((await fetch(server.url)).status).toBe(200);
  expect(await failure(post(server, '/api/compare', STUDY))).toMatchObject({ status: 503, code: 'busy' });
  leave.abort();
  await vi.waitFor(async () => expect((await post(server, '/api/compare', STUDY)).status).toBe(200), {
    timeout: 20_000,
  });
});

test('a job whose client has left stops by itself and keeps its thread, or else loses it', async () => {
  const pool = new JobPool({ threads: 1, queue: 0, seconds: 170, megabytes: 512 });
  onTestFinished(() => vi.useRealTimers() && pool.close());
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const job = { kind: 'analysis', name: 'compare', body: Buffer.from(JSON.stringify(ENDLESS)) };
  const threadAfterLeaving = async (milliseconds) => {
    const leave = new AbortController();
    const onProgress = () => {
      leave.abort();
      vi.advanceTimersByTime(milliseconds);
    };
    await expect(pool.run(job, leave.signal, onProgress)).rejects.toMatchObject({ code: 'cancelled' });
    return pool.piscina.threads[0];
  };
  const [first] = pool.piscina.threads;
  expect((await threadAfterLeaving(0)) === first).toBe(true);
  expect((await threadAfterLeaving(5000)) === first).toBe(false);
});

test('a report is of its own study, whatever the thread reported on before', async () => {
  const server = await own({ threads: 1 });
  const report = async (study, format) => (await post(server, `/api/compare/report?format=${format}`, study)).text();
  const renamed = { ...STUDY, strategies: [{ ...STUDY.strategies[0], name: 'Another' }] };
  expect(await report(STUDY, 'csv')).not.toContain('Another');
  expect(await report(renamed, 'csv')).toContain('Another');
  expect(await report(renamed, 'html')).toMatch(/<html.*Another/s);
});

test('jobs that wait are run in the order that they came', async () => {
  const pool = new JobPool({ threads: 1, queue: 8, seconds: 170, megabytes: 512 });
  onTestFinished(() => pool.close());
  const done = [];
  const job = { kind: 'tables', name: 'a.csv', body: Buffer.from('year,catch') };
  await Promise.all(
    [0, 1, 2, 3, 4, 5].map((k) => pool.run(job, new AbortController().signal).then(() => done.push(k))),
  );
  expect(done).toEqual([0, 1, 2, 3, 4, 5]);
});

test('a job over the time limit is stopped', async () => {
  expect(await failure(post(await own({ seconds: 0.2 }), '/api/compare', ENDLESS))).toMatchObject({
    status: 504,
    code: 'timed-out',
  });
});

test('a worker that runs out of memory gives a clear error, and the next job runs', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => logged.mockRestore());
  const server = await own({ megabytes: 48 });
  expect(await failure(post(server, '/api/tables', `${'ab,'.repeat(12)}\n`.repeat(4e5)))).toMatchObject({
    status: 500,
    code: 'worker-failed',
  });
  expect((await post(server, '/api/compare', STUDY)).status).toBe(200);
});

test('the one-file page is offered as a download', async () => {
  const { headers } = await fetch(new URL('/page/escapement.html', main.url), { method: 'HEAD' });
  expect(headers.get('content-disposition')).toMatch(/^attachment; filename="?escapement.html/);
});

test('a busy port is refused with the flag to use', async () => {
  await expectRefusal(serve({ port: Number(new URL(main.url).port) }), /in use.*--port/);
});
