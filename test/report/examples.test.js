import { expect, test } from 'vitest';
import { runAnalysis } from '../../src/commands/analysis.js';
import { ANALYSIS_LIST, analysisNamed } from '../../src/commands/catalogue.js';
import { MODELS } from '../../src/models/catalogue.js';
import { allTables } from '../../src/report/tables.js';
import { inlineRunner } from '../../src/runner.js';
import { loadExamples } from '../../src/server/examples.js';

const examples = await loadExamples();

test('there is an example for every model and every command', () => {
  expect(examples.map(({ name }) => name)).toEqual(
    expect.arrayContaining(MODELS.map(({ schema }) => `models/${schema.shape.type.value}`)),
  );
  const commands = ANALYSIS_LIST.filter(({ name, command }) => !command && name !== 'fit').map(({ name }) => name);
  expect(examples.map(({ analysis }) => analysis)).toEqual(expect.arrayContaining(commands));
});

test.each(examples)('$name runs, and its findings are whole', async ({ analysis: name, study }) => {
  const analysis = analysisNamed(name);
  const result = await runAnalysis(analysis, study, inlineRunner());
  // From the result as it is sent, since that is all that a page has.
  const findings = analysis.findings(JSON.parse(JSON.stringify(result)));
  const tables = allTables(findings);
  expect(result.warnings).toEqual([]);
  expect(findings.answer[0]).toMatch(/\.$/);
  expect(JSON.stringify([findings, tables])).not.toMatch(/NaN|undefined|Infinity|\[object/);
  for (const { title, columns, rows } of tables)
    expect(new Set(rows.map((row) => row.length)), title).toEqual(new Set([columns.length]));
});
