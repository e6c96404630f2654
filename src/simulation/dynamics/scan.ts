/** The long run of a model at one value of a parameter or of the harvest: a slice of a bifurcation diagram. */
import type { ModelSpec } from '../../models/catalogue.js';
import type { Start } from '../../models/model.js';
import { dot, significant } from '../../numerics/sequences.js';
import { mean } from '../../numerics/statistics.js';
import { longPath } from './regime.js';
import { harvestedStates, namedOf, stateFrom, systemOf, type Breakdown } from './system.js';

export interface Slice {
  /** The values that the shown state keeps visiting; for a flow, its lowest and highest. */
  points: number[];
  meanCatch: number;
  /** Why there are no points. */
  breakdown: Breakdown['cause'] | null;
}

export interface SliceJob {
  cases: { model: ModelSpec; harvest: number[] }[];
  start: Start;
  /** The place of the state to show. */
  shown: number;
}

const STRIDES = { map: 2000, flow: 800 };
const MOST_POINTS = 60;

export function scanSlices({ cases, start, shown }: SliceJob): Slice[] {
  return cases.map(({ model, harvest }) => {
    const system = systemOf(model, harvest);
    const { path, breakdown } = longPath(system, stateFrom(system, start), STRIDES[system.kind], 1e-7);
    if (breakdown) return { points: [], meanCatch: 0, breakdown: breakdown.cause };
    // A whole number of any short period, so that a cycle's mean is exact.
    const tail = path.length > STRIDES[system.kind] ? path.slice(system.kind === 'map' ? -840 : -600) : path.slice(-1);
    const values = tail.map((state) => namedOf(system, state)[shown]);
    const visited = system.kind === 'flow' ? [Math.min(...values), Math.max(...values)] : values.slice(-MOST_POINTS);
    const places = harvestedStates(model).map((name) => system.states.indexOf(name));
    const catchOf =
      system.catchOf ??
      ((state: number[]): number =>
        dot(
          harvest,
          places.map((place) => state[place]),
        ));
    const gone = 1e-12 * namedOf(system, path[0])[shown];
    return {
      points: [...new Set(visited.map((value) => (value < gone ? 0 : significant(value, 5))))],
      meanCatch: mean(tail.map(catchOf)),
      breakdown: null,
    };
  });
}

export const SCAN_SLICES = { module: import.meta.url, run: scanSlices };
