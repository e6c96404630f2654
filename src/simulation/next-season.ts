/** What one season of each rule does, as a table of catch scenarios shows it. */
import { range } from '../numerics/sequences.js';
import { median } from '../numerics/statistics.js';
import { runLoop } from './closed-loop.js';
import { drawBatches, type Sample } from './futures.js';
import type { Run } from './simulate.js';

export interface NextSeason {
  /** Medians. The harvest fraction and the stock after it are over their MSY levels. */
  fractionToMsy: number;
  stockToMsy: number;
  /** The stock a season later, and its change as a share of today's. */
  stock: number;
  stockChange: number;
  /** The chance that the harvest fraction is above the one at MSY. */
  overfishing: number;
  /** The chance that the stock is below the limit a season later. */
  belowLimit: number;
}

/** The first season of a sample is the same whatever the horizon, so these agree with a longer run on it. */
export function nextSeasons(runs: readonly Run[], sample: Sample): NextSeason[] {
  const drawn = new Map(runs.map(({ simulation }) => [simulation, drawBatches({ ...simulation, seasons: 1 }, sample)]));
  return runs.map(({ simulation, rule }) => {
    const [pressure, was, status, stock] = range(4).map(() => new Float64Array(sample.replicates));
    let [at, above, below] = [0, 0, 0];
    for (const futures of drawn.get(simulation) ?? []) {
      const { fractionAtMsy, stockAtMsy, limit } = futures;
      runLoop({ ...simulation, seasons: 1 }, futures, rule, ({ before, catches, after }) => {
        for (let i = 0; i < after.length; i++, at++) {
          // A stock that cannot replace itself has no MSY level, and any catch of it is too much.
          pressure[at] = catches[i] && catches[i] / before[i] / fractionAtMsy[i];
          was[at] = stockAtMsy[i] && before[i] / stockAtMsy[i];
          status[at] = stockAtMsy[i] && after[i] / stockAtMsy[i];
          stock[at] = after[i];
          if (pressure[at] > 1) above++;
          if (after[i] < limit[i]) below++;
        }
      });
    }
    const stockToMsy = median(status);
    return {
      fractionToMsy: median(pressure),
      stockToMsy,
      stock: median(stock),
      stockChange: stockToMsy / median(was) - 1,
      overfishing: above / at,
      belowLimit: below / at,
    };
  });
}
