/**
 * What each season of waiting costs. Every wait is followed by the same cut, and by the baseline again once the stock
 * is at its target; or else by the advice. All are on the same futures, so that one wait differs from the next by the wait alone.
 */
import { range } from '../../numerics/sequences.js';
import { mean, sum, variance, Z95 } from '../../numerics/statistics.js';
import { runLoop } from '../../simulation/closed-loop.js';
import { drawBatches } from '../../simulation/futures.js';
import type { PlainRule } from '../../simulation/rules/catalogue.js';
import type { Control } from '../../simulation/rules/rule.js';
import { afterWait, shareRule, targetsOf, type MapSetup } from './map.js';

export interface Wait {
  wait: number;
  /** The highest chance of being below the limit, from today to the last season; before the advice, in the seasons that count. */
  risk: number;
  /** The first season after which half of the futures have been back at the target; null if none is. */
  recovered: number | null;
  /** Catch and final stock together, short of the first wait's or else 0, with the half-width of its 95% Monte Carlo interval. */
  lost: number;
  error: number;
}

export function waitingCosts({
  simulation,
  sample,
  raised,
  target,
  held,
  cut,
  baseline,
  advice,
  waits,
}: MapSetup & { cut: number; baseline: number; advice?: PlainRule; waits: number[] }): Wait[] {
  const batches = drawBatches(simulation, sample).map((futures) => ({ futures, targets: targetsOf(target, futures) }));
  const outcomes = waits.map((wait) => {
    const [below, back] = [simulation.seasons + 1, simulation.seasons].map((length) => new Float64Array(length));
    const totals = batches.flatMap(({ futures, targets }) => {
      const [total, isBack] = [new Float64Array(targets.length), new Uint8Array(targets.length)];
      const control: Control = ({ season, seen, stock }, quota) => {
        if (season === 0 && wait === 0) isBack.set(stock.map((size, i) => Number(size >= targets[i])));
        for (let i = 0; i < quota.length; i++)
          quota[i] = seen[i] * (season < wait ? raised : isBack[i] ? baseline : cut);
      };
      runLoop(
        simulation,
        futures,
        advice ? afterWait(shareRule(raised, held), wait, advice) : control,
        ({ index, before, catches, after }) => {
          for (let i = 0; i < total.length; i++) {
            total[i] += catches[i] + (index === simulation.seasons - 1 ? after[i] : 0);
            if (index + 1 >= wait && after[i] >= targets[i]) isBack[i] = 1;
            if (index === 0 && before[i] < futures.limit[i]) below[0]++;
            if (after[i] < futures.limit[i]) below[index + 1]++;
          }
          back[index] += sum(isBack);
        },
      );
      return [...total];
    });
    const recovered = back.findIndex((count) => 2 * count >= sample.replicates);
    return {
      wait,
      totals,
      risk: Math.max(...below.subarray(advice ? simulation.riskFrom : 0)) / sample.replicates,
      recovered: recovered < 0 ? null : recovered + 1,
    };
  });
  const [atOnce] = outcomes;
  return outcomes.map(({ totals, ...outcome }) => {
    const losses = range(totals.length).map((i) => atOnce.totals[i] - totals[i]);
    return {
      ...outcome,
      lost: Math.max(0, mean(losses)),
      error: losses.length > 1 ? Z95 * Math.sqrt(variance(losses) / losses.length) : 0,
    };
  });
}

export const WAITING_COSTS = { module: import.meta.url, run: waitingCosts };
