import { availableParallelism } from 'node:os';
import { runAnalysis, type Flag } from '../commands/analysis.js';
import { ANALYSIS_LIST, analysisNamed } from '../commands/catalogue.js';
import { InputError } from '../input-error.js';
import { clamp } from '../numerics/sequences.js';
import { inert } from '../report/inert.js';
import { renderText } from '../report/text.js';
import { checkOutput, replaceFile } from './files.js';
import { ProgressDisplay } from './progress.js';
import { StudyInput, type FlagValues } from './study-input.js';
import { ThreadRunner } from './threads.js';

export interface Invocation {
  files: string[];
  flags: readonly Flag[];
  given: FlagValues;
  json?: boolean;
  out?: string[];
  threads?: number;
}

/** Past this, starting threads and copying work to them costs more than they save on most jobs. */
const DEFAULT_MOST_THREADS = 8;

export async function analyse(
  name: string,
  { files, flags, given, json, out = [], threads }: Invocation,
): Promise<void> {
  const input = new StudyInput(flags, given);
  const display = new ProgressDisplay();
  const runner = new ThreadRunner(
    threads ?? Math.min(availableParallelism(), DEFAULT_MOST_THREADS),
    (progress) => display.show(progress),
    threads !== undefined,
  );
  // Files are written in one synchronous step, so an interrupt can never fall inside one.
  const stop = (): void => {
    display.clear();
    process.stderr.write('Stopped.\n');
    process.exit(130);
  };
  process.once('SIGINT', stop);
  try {
    const study = await input.load(files);
    const formats = out.map((path) => checkOutput(path, input.paths));
    const analysis =
      ANALYSIS_LIST.find(({ command }) => command?.name === name && command.when(study)) ?? analysisNamed(name);
    if (!analysis) throw new Error(`the command ${name} has no analysis`);
    const result = await runAnalysis(analysis, study, runner);
    for (const warning of [...input.warnings, ...result.warnings]) process.stderr.write(`Warning: ${inert(warning)}\n`);
    const width = clamp(process.stdout.columns ?? 100, 60, 110);
    process.stdout.write(json ? `${safeJson(result)}\n` : renderText(analysis.findings(result), width));
    for (const [i, path] of out.entries()) {
      const { reportOn } = await import('../commands/report.js');
      replaceFile(path, await reportOn({ analysis, study, result }, formats[i]));
      process.stderr.write(`Wrote ${inert(path)}\n`);
    }
  } catch (error) {
    throw error instanceof InputError ? new InputError(input.explain(error)) : error;
  } finally {
    display.clear();
    await runner.close();
    process.off('SIGINT', stop);
  }
}

/** JSON escapes the lower control characters, but a terminal obeys the upper ones too. */
function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\u007f-\u009f]/g,
    (character) => `\\u00${character.charCodeAt(0).toString(16)}`,
  );
}
