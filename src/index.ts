/** The library. Whatever is exported here is kept in every later release. */
import type { ResultHeader } from './analyses/result.js';
import { runAnalysis, type Analysis } from './commands/analysis.js';
import { ANALYSES } from './commands/catalogue.js';
import type { Worded } from './note.js';
import { inlineRunner, type Progress } from './runner.js';
import { checkStudy } from './study/check.js';
import type { StudyInput as Study } from './study/schema.js';

export { InputError } from './input-error.js';
export { parseStudy } from './study/parse.js';
export { readTables } from './tables/read-tables.js';
export type { Table } from './tables/table.js';
export type {
  AdviseResult,
  AllocateResult,
  AllStocksResult,
  CompareResult,
  CycleResult,
  DepleteResult,
  ExploreResult,
  FitResult,
  OptimizeResult,
  RescueResult,
} from './report/results.js';
export type { Progress, Study };

export interface RunOptions {
  onProgress?: (progress: Progress) => void;
  /** Stops the analysis between two of its steps, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** It rejects with an `InputError` if the study cannot give an answer. */
type Run<Result> = (study: Study, options?: RunOptions) => Promise<Result>;

function offer<Result extends ResultHeader>(analysis: Analysis<Result>): Run<Worded<Result>> {
  return async (study, { onProgress, signal } = {}) => {
    const runner = inlineRunner(async (progress) => {
      onProgress?.(progress);
      // A signal can fire only while the event loop turns.
      if (signal) await new Promise((resolve) => setTimeout(resolve));
      signal?.throwIfAborted();
    });
    return runAnalysis(analysis, checkStudy(study), runner);
  };
}

/** Next season's quota from a table: fit, simulate and optimise in one. */
export const advise = offer(ANALYSES.advise);
/** Advice for every stock of a table. */
export const adviseAll = offer(ANALYSES.adviseAll);
/** The stock's curve, reference points and status, with intervals and a checklist. */
export const fit = offer(ANALYSES.fit);
/** A fit of every stock of a table, and with `fit.hindcast` a test of their forecasts. */
export const fitAll = offer(ANALYSES.fitAll);
/** The study's strategies, all on the same futures. */
export const compare = offer(ANALYSES.compare);
/** The rule with the most catch within the risk goal. */
export const optimize = offer(ANALYSES.optimize);
/** The best harvest of a Ricker stock in a cyclic environment. */
export const cycle = offer(ANALYSES.cycle);
/** How late and how deep the cut can be, and the best quota path back. */
export const rescue = offer(ANALYSES.rescue);
/** The stock on a ground from one season's catch and effort, and the catch still available. */
export const deplete = offer(ANALYSES.deplete);
/** The best share of a mixed fishery's quotas among fleets. */
export const allocate = offer(ANALYSES.allocate);
/** A model's path, equilibria and long run. */
export const explore = offer(ANALYSES.explore);
