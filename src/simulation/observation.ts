/** The surveys that the simulated manager gets: late, noisy, and perhaps not in proportion to the stock. */
import { fastExp } from '../numerics/fast-exp.js';
import { fastLog } from '../numerics/fast-log.js';
import { range } from '../numerics/sequences.js';
import type { Futures } from './futures.js';
import { SURVEYS_KEPT } from './rules/rule.js';

export class Surveys {
  /** The latest first, each as the stock that it stands for. */
  readonly latest: Float64Array[];
  /** How many of those are real. */
  count: number;
  /** The season that the newest survey is of, counted from 0; undefined where this season brought none. */
  of: number | undefined;
  private readonly stocks: Float64Array[];
  private readonly start: Float64Array;

  /** With `past`, a table's own surveys stand in season 1, and new ones are of the simulated seasons only. */
  constructor(
    private readonly futures: Futures,
    stock: Float64Array,
    private readonly past: readonly number[] | undefined,
    blank: () => Float64Array,
  ) {
    this.latest = range(SURVEYS_KEPT).map((k) => (past?.[k] ? blank().fill(past[k]) : blank()));
    this.count = past?.length ?? 0;
    [this.start, ...this.stocks] = range(lagOf(futures) + 2).map(blank);
    for (const copy of [this.start, ...this.stocks]) copy.set(stock);
  }

  /** Takes note of the stock at the start of a season, and returns that copy of it. A blind rule gets no survey. */
  take(season: number, stock: Float64Array, isBlind: boolean): Float64Array {
    const { stocks, latest, futures } = this;
    const before = stocks[season % stocks.length];
    before.set(stock);
    const of = season - lagOf(futures);
    this.of = isBlind || (this.past && (season === 0 || of < 0)) ? undefined : of;
    if (this.of === undefined) return before;
    latest.unshift(latest.pop() as Float64Array);
    this.count++;
    const surveyed = stocks[(season + 1) % stocks.length];
    survey(latest[0], surveyed, futures.observation[season]);
    if (futures.hyperstability) flatten(latest[0], surveyed, this.start, futures.hyperstability);
    return before;
  }
}

export function lagOf({ noise }: Futures): number {
  return noise.lag ?? 0;
}

// V8 checks every array afresh on each turn of a loop, which here costs more than the arithmetic. So a turn takes eight
// replicates.
function survey(seen: Float64Array, stock: Float64Array, errors: Float64Array): void {
  let i = 0;
  for (const last = seen.length - 8; i <= last; i += 8) {
    seen[i] = stock[i] * errors[i];
    seen[i + 1] = stock[i + 1] * errors[i + 1];
    seen[i + 2] = stock[i + 2] * errors[i + 2];
    seen[i + 3] = stock[i + 3] * errors[i + 3];
    seen[i + 4] = stock[i + 4] * errors[i + 4];
    seen[i + 5] = stock[i + 5] * errors[i + 5];
    seen[i + 6] = stock[i + 6] * errors[i + 6];
    seen[i + 7] = stock[i + 7] * errors[i + 7];
  }
  for (; i < seen.length; i++) seen[i] = stock[i] * errors[i];
}

/** Makes a survey follow the stock's change from the start only to a power. */
function flatten(seen: Float64Array, stock: Float64Array, start: Float64Array, powers: Float64Array): void {
  for (let i = 0; i < seen.length; i++) {
    if (stock[i] > 0 && start[i] > 0) seen[i] *= fastExp((powers[i] - 1) * fastLog(stock[i] / start[i]));
  }
}
