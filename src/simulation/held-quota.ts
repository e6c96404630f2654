/** What becomes of the stock if a quota is held: the figures of a Kobe II matrix and of a decision table. */
import { range } from '../numerics/sequences.js';
import { median } from '../numerics/statistics.js';
import { runLoop, startingStocks } from './closed-loop.js';
import { BATCH_SIZE, drawBatches, type Sample } from './futures.js';
import type { Simulation } from './operating-model.js';
import type { Control } from './rules/rule.js';

export const HELD_SEASONS = 10;
export const STATE_SEASONS = 5;

/** One state of today's stock, with the median stock in it after one season's catch and after `STATE_SEASONS`. */
export interface State {
  today: number;
  next: number;
  later: number | null;
}

export interface Held {
  /** For each season: the chance that the stock starts it at its healthy level, and that there is no overfishing in it. */
  green: number[];
  /** And each of the two alone. */
  healthy: number[];
  notOverfishing: number[];
  /** The median, with entry 0 today. */
  stock: number[];
}

/** An assessment's agreed points. With them stocks are amounts, and without them multiples of the MSY level. */
export interface AgreedPoints {
  trigger: number;
  fMsy: number;
}

/** The places of the lowest quarter of the values, the middle half and the highest quarter. */
export function statesOf(values: ArrayLike<number>): number[][] {
  const order = range(values.length).sort((a, b) => values[a] - values[b]);
  const quarter = Math.max(1, Math.round(order.length / 4));
  return [order.slice(0, quarter), order.slice(quarter, -quarter), order.slice(-quarter)];
}

export function holder(
  given: Simulation,
  sample: Sample,
  agreed?: AgreedPoints,
): (quota: number) => { held: Held; states: State[] } {
  const simulation: Simulation = { ...given, seasons: HELD_SEASONS, estimator: { kind: 'survey' } };
  const replicates = Math.min(sample.replicates, Math.max(BATCH_SIZE, given.operatingModels.length));
  const batches = drawBatches(simulation, { ...sample, replicates });
  const units = batches.map(({ stockAtMsy }) => stockAtMsy.map((level) => (agreed ? 1 : level)));
  const today = batches.flatMap((futures, b) => Array.from(startingStocks(futures), (stock, i) => stock / units[b][i]));
  const groups = statesOf(today);
  return (amount) => {
    const [green, healthy, notOverfishing] = range(3).map(() => range(HELD_SEASONS).fill(0));
    const stocks = range(HELD_SEASONS).map(() => new Float64Array(replicates));
    batches.forEach((futures, b) => {
      const [catchAtFmsy, F, unused] = range(3).map(() => new Float64Array(futures.limit.length));
      const control: Control = ({ stock, forecast }, quota) => {
        quota.fill(amount);
        if (agreed && forecast)
          forecast({ F: F.fill(agreed.fMsy), seen: stock, catches: catchAtFmsy, stocks: unused }, 0, F.length);
        else for (let i = 0; i < catchAtFmsy.length; i++) catchAtFmsy[i] = futures.fractionAtMsy[i] * stock[i];
      };
      runLoop(simulation, futures, control, ({ index, before, catches, after }) => {
        for (let i = 0; i < catchAtFmsy.length; i++) {
          const [isHealthy, isWithin] = [
            before[i] >= (agreed?.trigger ?? futures.stockAtMsy[i]),
            catches[i] <= catchAtFmsy[i],
          ];
          healthy[index] += Number(isHealthy);
          notOverfishing[index] += Number(isWithin);
          green[index] += Number(isHealthy && isWithin);
          stocks[index][b * BATCH_SIZE + i] = after[i] / units[b][i];
        }
      });
    });
    const chances = (counts: number[]): number[] => counts.map((count) => count / replicates);
    const within = (values: ArrayLike<number>, places: number[]): number => median(places.map((i) => values[i]));
    return {
      held: {
        green: chances(green),
        healthy: chances(healthy),
        notOverfishing: chances(notOverfishing),
        stock: [today, ...stocks].map((values) => median(values)),
      },
      states: groups.map((places) => ({
        today: within(today, places),
        next: within(stocks[0], places),
        later: within(stocks[STATE_SEASONS - 1], places),
      })),
    };
  };
}
