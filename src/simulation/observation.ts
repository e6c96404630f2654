/** The surveys that the simulated manager gets: late, noisy, and perhaps not in proportion to the stock. */
import { fastExp } from '../numerics/fast-exp.js';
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

// This loop does so little that V8's checks on each turn cost more than the arithmetic, so a turn takes two
// replicates, one from each end. The middle one of an odd number is simply done twice.
function survey(seen: Float64Array, stock: Float64Array, errors: Float64Array): void {
  for (let i = 0, j = seen.length - 1; i <= j; i++, j--) {
    const first = stock[i] * errors[i];
    const second = stock[j] * errors[j];
    seen[i] = first;
    seen[j] = second;
  }
}

/** Makes a survey follow the stock's change from the start only to a power. */
function flatten(seen: Float64Array, stock: Float64Array, start: Float64Array, powers: Float64Array): void {
  for (let i = 0; i < seen.length; i++) {
    if (stock[i] > 0 && start[i] > 0) seen[i] *= fastExp((powers[i] - 1) * Math.log(stock[i] / start[i]));
  }
}
