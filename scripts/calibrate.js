// Learns the calibrated fit's constants from a folder of assessed stocks, and tests them on each region left out.
//   npm run calibrate -- FOLDER [--write]
// docs/calibration.md gives the method and the folder's layout.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { InputError } from '../dist/input-error.js';
import { agreementTable, compared } from './calibration/agreement.js';
import { readAssessed } from './calibration/assessed.js';
import { fitted, learn, START } from './calibration/learn.js';

const TARGET = new URL('../src/estimation/production/learnt.ts', import.meta.url);

async function calibrate(folder, write) {
  const { stocks: read, skipped } = await readAssessed(folder);
  for (const reason of skipped) console.error(`Left out: ${reason}`);
  const stocks = read.map((stock) => ({ ...stock, curves: fitted(stock, START) }));
  const learnt = learn(stocks);
  const test = (some, calibration) =>
    some.map((stock) =>
      compared(
        stock,
        fitted(stock, calibration).flatMap((curve) => curve.draws),
      ),
    );

  const regions = [...new Set(stocks.map(({ region }) => region))].sort();
  const leftOut = (regions.length > 1 ? regions : []).map((name) => {
    const others = learn(stocks.filter(({ region }) => region !== name));
    return [
      `${name}, left out`,
      test(
        stocks.filter(({ region }) => region === name),
        others,
      ),
    ];
  });
  const pooled = leftOut.length > 0 ? [['each region left out', leftOut.flatMap(([, rows]) => rows)]] : [];
  console.log(JSON.stringify(learnt));
  console.log(agreementTable([['learnt on all', test(stocks, learnt)], ...pooled, ...leftOut]));
  if (!write) return;
  const source = `// Written by scripts/calibrate.js. docs/calibration.md gives the method and credits the data.
    import type { Calibration } from './calibration.js';\n\nexport const LEARNT: Calibration = ${JSON.stringify(learnt)};`;
  writeFileSync(TARGET, await format(source, { ...(await resolveConfig(TARGET)), parser: 'typescript' }));
}

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
try {
  if (positionals.length !== 1) throw new InputError('Name one folder: npm run calibrate -- FOLDER [--write]');
  await calibrate(positionals[0], values.write);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
