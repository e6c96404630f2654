/** The rescue map: for each delay and each cut, what becomes of the stock on the same futures. */
import { median, sum } from '../../numerics/statistics.js';
import { runLoop } from '../../simulation/closed-loop.js';
import { drawBatches, type Futures, type Sample } from '../../simulation/futures.js';
import type { Simulation } from '../../simulation/operating-model.js';
import type { HarvestRule } from '../../simulation/rules/catalogue.js';

/** The stock to rebuild to. Where replicates differ in scale, it is a multiple of each one's own stock at MSY. */
export type Target = { stock: number } | { ofMsyLevel: number };

export interface RescueCell {
  /** The share of futures that are at the target after the last season. */
  chance: number;
  /** The median seasons from the cut to the target, among those that recover; null if none does. */
  seasons: number | null;
  /** The mean total catch over all seasons. */
  totalCatch: number;
}

export interface MapSetup {
  simulation: Simulation;
  sample: Sample;
  raised: number;
  target: Target;
}

export function targetsOf(target: Target, { stockAtMsy }: Futures): Float64Array {
  return stockAtMsy.map((level) => ('stock' in target ? target.stock : target.ofMsyLevel * level));
}

/** `wait` seasons at the raised fraction, and then the cut. */
export function rescueRule(raised: number, wait: number, cut: number): HarvestRule {
  if (wait === 0) return { rule: 'fraction', fraction: cut };
  return {
    rule: 'schedule',
    steps: [
      { rule: 'fraction', fraction: raised },
      { from: wait + 1, rule: 'fraction', fraction: cut },
    ],
  };
}

export function rescueRow({
  simulation,
  sample,
  raised,
  target,
  cut,
  waits,
}: MapSetup & { cut: number; waits: number[] }): RescueCell[] {
  const batches = drawBatches(simulation, sample).map((futures) => ({ futures, targets: targetsOf(target, futures) }));
  return waits.map((wait) => {
    const taken: number[] = [];
    let caught = 0;
    for (const { futures, targets } of batches) {
      const reached = new Int32Array(targets.length);
      runLoop(simulation, futures, rescueRule(raised, wait, cut), ({ index, catches, after }) => {
        caught += sum(catches);
        if (index >= wait) markArrivals(reached, after, targets, index + 1 - wait);
        if (index === simulation.seasons - 1)
          reached.forEach((seasons, i) => seasons > 0 && after[i] >= targets[i] && taken.push(seasons));
      });
    }
    return {
      chance: taken.length / sample.replicates,
      seasons: taken.length > 0 ? median(taken) : null,
      totalCatch: caught / sample.replicates,
    };
  });
}

function markArrivals(reached: Int32Array, stock: Float64Array, targets: Float64Array, seasons: number): void {
  for (let i = 0; i < reached.length; i++) if (reached[i] === 0 && stock[i] >= targets[i]) reached[i] = seasons;
}

export const RESCUE_ROW = { module: import.meta.url, run: rescueRow };
