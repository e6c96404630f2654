/** The rescue map: for each delay and each cut, what becomes of the stock on the same futures. */
import { sum } from '../../numerics/statistics.js';
import { runLoop } from '../../simulation/closed-loop.js';
import { drawBatches, type Futures, type Sample } from '../../simulation/futures.js';
import type { Simulation } from '../../simulation/operating-model.js';
import type { HarvestRule, PlainRule } from '../../simulation/rules/catalogue.js';

/** The stock to rebuild to. Where replicates differ in scale, it is a multiple of each one's own stock at MSY. */
export type Target = { stock: number } | { ofMsyLevel: number };

export interface RescueCell {
  /** The share of futures that are at the target after the last season. */
  chance: number;
  /** The median seasons from the cut to the target, over all futures; null unless half of them recover. */
  seasons: number | null;
  /** The mean total catch over all seasons. */
  totalCatch: number;
}

export interface MapSetup {
  simulation: Simulation;
  sample: Sample;
  raised: number;
  target: Target;
  /** Where set, each fraction is of this stock and is held as a quota. */
  held?: number;
}

export function targetsOf(target: Target, { stockAtMsy }: Futures): Float64Array {
  return stockAtMsy.map((level) => ('stock' in target ? target.stock : target.ofMsyLevel * level));
}

export function shareRule(fraction: number, held?: number): PlainRule {
  return held === undefined ? { rule: 'fraction', fraction } : { rule: 'quota', quota: fraction * held };
}

/** `wait` seasons under the `first` rule, and then the `second`. */
export function afterWait(first: PlainRule, wait: number, second: PlainRule): HarvestRule {
  return wait === 0 ? second : { rule: 'schedule', steps: [first, { ...second, from: wait + 1 }] };
}

export function rescueRule(raised: number, wait: number, cut: number, held?: number): HarvestRule {
  return afterWait(shareRule(raised, held), wait, shareRule(cut, held));
}

export function rescueRow({
  simulation,
  sample,
  raised,
  target,
  held,
  cut,
  waits,
}: MapSetup & { cut: number; waits: number[] }): RescueCell[] {
  const batches = drawBatches(simulation, sample).map((futures) => ({ futures, targets: targetsOf(target, futures) }));
  return waits.map((wait) => {
    const taken: number[] = [];
    let caught = 0;
    for (const { futures, targets } of batches) {
      const reached = new Int32Array(targets.length);
      runLoop(simulation, futures, rescueRule(raised, wait, cut, held), ({ index, catches, after }) => {
        caught += sum(catches);
        if (index >= wait) markArrivals(reached, after, targets, index + 1 - wait);
        if (index === simulation.seasons - 1)
          reached.forEach((seasons, i) => seasons > 0 && after[i] >= targets[i] && taken.push(seasons));
      });
    }
    return {
      chance: taken.length / sample.replicates,
      seasons: taken.sort((a, b) => a - b).at(Math.ceil(sample.replicates / 2) - 1) ?? null,
      totalCatch: caught / sample.replicates,
    };
  });
}

function markArrivals(reached: Int32Array, stock: Float64Array, targets: Float64Array, seasons: number): void {
  for (let i = 0; i < reached.length; i++) if (reached[i] === 0 && stock[i] >= targets[i]) reached[i] = seasons;
}

export const RESCUE_ROW = { module: import.meta.url, run: rescueRow };
