import type { Simulation } from '../simulation/operating-model.js';
import type { ScenarioBasis } from './advise/scenarios.js';

/** A result, with what a page or a report needs to carry on from it by itself. */
export interface Answer<Result> {
  result: Result;
  /** For adding a meeting's proposals to an advice. */
  basis?: ScenarioBasis;
  /** For trying a quota beside the recorded strategies. */
  simulation?: Simulation;
}
