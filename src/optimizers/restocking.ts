/**
 * The wild and farmed stock's turning point, and the least restocking that holds the wild stock up.
 * Afanas'eva, Egorova and Kaidalova (2013); docs/rescue.md has their equation for the turn.
 */
import type { Start } from '../models/model.js';
import { stepWildFarm, wildFarmStart, type WildFarmParameters } from '../models/wild-farm.js';
import { logSpaced } from '../numerics/sequences.js';

/** A stock that is above its target only because the run ended has not been held there. */
const LONG_RUN = 1000;
export const LARGEST_RELEASE = 10;

export interface Decline {
  /** The factors by which the wild and the farmed stock shrink in a season of heavy fishing. */
  wildDecay: number;
  farmDecay: number;
  /** The source's estimate of the season in which catches turn down, the start being season 1; null where it has none. */
  estimatedTurn: number | null;
  /** The season of the first peak in the simulated catch; null if it does not peak within the run. */
  simulatedTurn: number | null;
}

export function declineOf(model: WildFarmParameters, start: Start, catches: readonly number[]): Decline {
  const { N0, N1, p0, p1, q0, q1 } = model;
  const [X, R, A] = wildFarmStart(model, start);
  const [wildDecay, farmDecay] = [q0 - p0 / N0, q1 - p1 / N1];
  const turn =
    1 +
    Math.log((p0 * N1 * R + p1 * N0 * A) / (N0 * N1 * X)) /
      Math.log((wildDecay + farmDecay) / Math.min(wildDecay, farmDecay));
  const peak = catches.findIndex((caught, t) => catches[t + 1] < caught);
  const hasTurn = Number.isFinite(turn) && turn >= 1 && Math.min(wildDecay, farmDecay) > 0;
  return { wildDecay, farmDecay, estimatedTurn: hasTurn ? turn : null, simulatedTurn: peak < 0 ? null : peak + 1 };
}

export interface Restocking {
  /** On the wild catch; null for none. */
  cap: number | null;
  /** The least release share that is enough at the model's own h, and the least h at its own b. Null if none is. */
  b: number | null;
  h: number | null;
}

export function lowestWildStock(model: WildFarmParameters, start: Start, cap: number, seasons: number): number {
  const state = wildFarmStart(model, start);
  let lowest = state[1];
  for (let season = 0; season < Math.max(seasons, LONG_RUN) && state[1] < 1e150; season++) {
    stepWildFarm(model, state, cap);
    lowest = Math.min(lowest, state[2] < 0 ? 0 : state[1]);
  }
  return lowest;
}

export function leastRestocking(
  model: WildFarmParameters,
  start: Start,
  goal: { target: number; cap?: number; seasons: number },
): Restocking {
  const { target, cap, seasons } = goal;
  const least = (name: 'b' | 'h', largest: number): number | null => {
    const holds = (value: number): boolean =>
      lowestWildStock({ ...model, [name]: value }, start, cap ?? Infinity, seasons) >= target;
    // More fish draw more fishing, so more is not always better: the first value that holds is looked for from below.
    const grid = [0, ...logSpaced(1e-5 * largest, largest, 150)];
    const first = grid.findIndex(holds);
    if (first <= 0) return first === 0 ? 0 : null;
    let [short, enough] = [grid[first - 1], grid[first]];
    for (let step = 0; step < 30; step++) {
      const middle = (short + enough) / 2;
      [short, enough] = holds(middle) ? [short, middle] : [middle, enough];
    }
    return enough;
  };
  return { cap: cap ?? null, b: least('b', LARGEST_RELEASE), h: least('h', 100 * target) };
}
