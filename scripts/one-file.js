// The whole product as one HTML file: the page, the workers' engine and the examples. Run it after the rest is built.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'vite';
import { ASSETS, inlined } from '../dist/report/report-assets.js';
import { loadExamples } from '../dist/server/examples.js';

/** The few modules that need a server or Node, and what stands in for each. */
const STAND_INS = {
  'served.js': 'backend.ts',
  'encodings.js': 'encodings.ts',
  'printing.js': 'printing.ts',
};
const standIns = {
  name: 'stand-ins',
  enforce: 'pre',
  resolveId(source) {
    const standIn = source.startsWith('.') && STAND_INS[source.split('/').at(-1)];
    return standIn ? resolve('src/client/one-file', standIn) : null;
  },
  load: (id) => (id.endsWith('/report-assets.ts') ? `export const ASSETS = ${JSON.stringify(ASSETS)};` : null),
};

async function bundle(entry, format) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [standIns],
    resolve: { alias: { 'csv-parse/sync': 'csv-parse/browser/esm/sync' } },
    // Tasks name their module for the sake of threads, and a worker runs them in place.
    define: { 'import.meta.url': '""' },
    build: {
      write: false,
      lib: { entry, name: 'escapement', formats: [format], cssFileName: 'style' },
      rolldownOptions: { output: { codeSplitting: false, minify: true, topLevelVar: false } },
    },
  });
  return { ...inlined(output[0].code), style: output.find(({ fileName }) => fileName === 'style.css')?.source };
}

// A worker that is made from a file on disk cannot be a module.
const [page, engine] = await Promise.all([
  bundle('src/client/main.tsx', 'es'),
  bundle('src/client/one-file/engine.ts', 'iife'),
]);
const examples = JSON.stringify(await loadExamples()).replaceAll('<', '\\u003c');
const policy = `default-src 'none'; script-src ${page.source}; worker-src blob:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;

const html = readFileSync('src/client/index.html', 'utf8')
  .replace(
    '<title>',
    () => `<meta http-equiv="Content-Security-Policy" content="${policy}" /><style>${page.style}</style><title>`,
  )
  .replace(
    /<script type="module".*<\/script>/,
    () =>
      `<script type="module">${page.script}</script><script id="examples" type="application/json">${examples}</script><script id="engine" type="text/plain">${engine.script}</script>`,
  );
writeFileSync('dist/browser/escapement.html', html);
