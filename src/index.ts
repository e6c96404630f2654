/** The library. Whatever is exported here is kept in every later release. */
import type { AdviseResult } from './analyses/advise.js';
import type { AllStocksResult } from './analyses/all-stocks.js';
import type { AllocateResult } from './analyses/allocate.js';
import type { CompareResult } from './analyses/compare.js';
import type { CycleResult } from './analyses/cycle.js';
import type { DepleteResult } from './analyses/deplete.js';
import type { ExploreResult } from './analyses/explore.js';
import type { FitResult } from './analyses/fit.js';
import type { OptimizeResult } from './analyses/optimize.js';
import type { RescueResult } from './analyses/rescue.js';
import type { ResultHeader } from './analyses/result.js';
import { runAnalysis, type Analysis } from './commands/analysis.js';
import { ANALYSES } from './commands/catalogue.js';
import { inlineRunner, type Progress } from './runner.js';
import { checkStudy } from './study/check.js';
import type { StudyInput as Study } from './study/schema.js';

export { InputError } from './input-error.js';
export { parseStudy } from './study/parse.js';
export { readTables } from './tables/read-tables.js';
export type { Table } from './tables/table.js';
export type {
  AdviseResult,
  AllStocksResult,
  CompareResult,
  CycleResult,
  FitResult,
  OptimizeResult,
  RescueResult,
  DepleteResult,
  AllocateResult,
  ExploreResult,
  Progress,
  Study,
};

export interface RunOptions {
  onProgress?: (progress: Progress) => void;
  /** Stops the analysis between two of its steps, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** It rejects with an `InputError` if the study cannot give an answer. */
type Run<Result> = (study: Study, options?: RunOptions) => Promise<Result>;

function offer<Result extends ResultHeader>(analysis: Analysis<Result>): Run<Result> {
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
export const advise: Run<AdviseResult> = offer(ANALYSES.advise);
/** Advice for every stock of a table. */
export const adviseAll: Run<AllStocksResult> = offer(ANALYSES.adviseAll);
/** The stock's curve, reference points and status, with intervals and a checklist. */
export const fit: Run<FitResult> = offer(ANALYSES.fit);
/** A fit of every stock of a table, and with `fit.hindcast` a test of their forecasts. */
export const fitAll: Run<AllStocksResult> = offer(ANALYSES.fitAll);
/** The study's strategies, all on the same futures. */
export const compare: Run<CompareResult> = offer(ANALYSES.compare);
/** The rule with the most catch within the risk goal. */
export const optimize: Run<OptimizeResult> = offer(ANALYSES.optimize);
/** The best harvest of a Ricker stock in a cyclic environment. */
export const cycle: Run<CycleResult> = offer(ANALYSES.cycle);
/** How late and how deep the cut can be, and the best quota path back. */
export const rescue: Run<RescueResult> = offer(ANALYSES.rescue);
/** The stock on a ground from one season's catch and effort, and the catch still available. */
export const deplete: Run<DepleteResult> = offer(ANALYSES.deplete);
/** The best share of a mixed fishery's quotas among fleets. */
export const allocate: Run<AllocateResult> = offer(ANALYSES.allocate);
/** A model's path, equilibria and long run. */
export const explore: Run<ExploreResult> = offer(ANALYSES.explore);
