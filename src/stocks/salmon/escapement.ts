/**
 * The advice for salmon: the escapement goal with the most expected yield over the fit's draws, and the range about it
 * that Alaska reads from an optimal-yield profile. Every draw is a mean curve, so a yield is that of an average brood.
 * The profile is that of Fleischman and others (2013), Can. J. Fish. Aquat. Sci. 70:401.
 */
import type { Draw } from '../../estimation/curve-fit.js';
import { modelOf, type ModelSpec } from '../../models/catalogue.js';
import { minimizeOnGrid, minimizeScalar } from '../../numerics/minimize-scalar.js';
import { logSpaced, range, significant, spaced } from '../../numerics/sequences.js';
import { mean, median, quantiles, sum, type Interval } from '../../numerics/statistics.js';
import { rounded } from '../../simulation/rules/rule.js';

export const NEAR_MSY = 0.9;
/** The range holds the escapements with an even chance of that, or where none has much more, this share of the best chance. */
const GOOD_CHANCE = { plain: 0.5, ofBest: 0.8 };
const MOST_CYCLES = 20;

type Curves = readonly { model: ModelSpec }[];

/** From spawners to the recruits of each draw, in one phase of the cycle. */
export function returnsOf(draws: Curves, phase = 0): (spawners: number) => number[] {
  const curves = draws.map(({ model }) => modelOf(model).curve?.(model));
  return (spawners) => curves.map((curve) => curve?.next(spawners, 0, phase % curve.period) ?? NaN);
}

/** The mean return in each phase of the cycle, once these goals have been followed for long. */
export function usualRuns(draws: Curves, goals: readonly number[]): number[] {
  const curves = goals.map((_, phase) => returnsOf(draws, phase));
  const runs = goals.map(() => Infinity);
  for (let cycle = 0, first = NaN; cycle < MOST_CYCLES && runs[0] !== first; cycle++) {
    first = runs[0];
    curves.forEach((returns, k) => (runs[(k + 1) % runs.length] = mean(returns(Math.min(runs[k], goals[k])))));
  }
  return runs;
}

/** A goal for each phase of the cycle, from the first of the draws' curves. `scale` is any number of spawners of the right order. */
export function escapementGoals(draws: Curves, scale: number): number[] {
  const period = modelOf(draws[0].model).curve?.(draws[0].model).period ?? 1;
  const logs = logSpaced(scale / 300, 100 * scale, 60).map(Math.log);
  let goals = range(period).map((phase) => {
    const returns = returnsOf(draws, phase);
    return Math.exp(minimizeOnGrid((log) => Math.exp(log) - mean(returns(Math.exp(log))), logs, 1e-5).x);
  });
  // Where a run will not reach its goal, its fish are worth more than their catch, and the goal before it rises.
  const yieldOf = (some: number[]): number => sum(usualRuns(draws, some).map((run, k) => Math.max(0, run - some[k])));
  usualRuns(draws, goals).forEach((run, k) => {
    if (period === 1 || run >= goals[k]) return;
    const before = (k + period - 1) % period;
    goals = goals.with(
      before,
      minimizeScalar((goal) => -yieldOf(goals.with(before, goal)), goals[before], 2 * goals[before], 1e-3).x,
    );
  });
  return goals.map(rounded);
}

export function goalsOf(draws: readonly Pick<Draw, 'model' | 'reference'>[]): number[] {
  return escapementGoals(draws, median(draws.map(({ reference }) => reference.unfished)) / 2);
}

export interface YieldProfile {
  escapement: number[];
  expectedYield: number[];
  /** Of at least 90% of MSY. */
  chance: number[];
}

export interface EscapementRange extends Interval {
  /** The least chance of 90% of MSY that an escapement within it has. */
  chance: number;
}

/** `best` is the escapement with the most expected yield. */
export function nearMsyChance(draws: Curves, best: number): (spawners: number) => number {
  const returns = returnsOf(draws);
  const yields = (spawners: number): number[] => returns(spawners).map((recruits) => recruits - spawners);
  const msy = logSpaced(best / 50, 50 * best, 160)
    .map(yields)
    .reduce((peaks, row) => peaks.map((value, k) => Math.max(value, row[k])));
  return (spawners) => mean(yields(spawners).map((value, k) => Number(msy[k] > 0 && value >= NEAR_MSY * msy[k])));
}

export function yieldProfile(
  draws: Curves,
  best: number,
): { yieldProfile: YieldProfile; escapementRange: EscapementRange } {
  const returns = returnsOf(draws);
  const escapement = spaced(0, 3 * best, 121);
  const chance = escapement.map(nearMsyChance(draws, best));
  const wanted = Math.min(GOOD_CHANCE.plain, GOOD_CHANCE.ofBest * Math.max(...chance));
  const atBest = (escapement.length - 1) / 3;
  const [from, to] = [
    Math.min(
      atBest,
      chance.findIndex((value) => value >= wanted),
    ),
    Math.max(
      atBest,
      chance.findLastIndex((value) => value >= wanted),
    ),
  ];
  return {
    yieldProfile: {
      escapement,
      expectedYield: escapement.map((spawners) => mean(returns(spawners).map((recruits) => recruits - spawners))),
      chance,
    },
    escapementRange: {
      lower: rounded(escapement[from]),
      upper: rounded(escapement[to]),
      chance: Math.min(wanted, chance[from], chance[to]),
    },
  };
}

export interface RunRow {
  run: number;
  catch: number;
  /** The chance of a run this large or larger. */
  chance: number;
}

/** The catch at the goal itself, and at a few of the runs that may come. */
export function catchByRun(
  runs: readonly number[],
  expected: number,
  goal: number,
  catchOf: (run: number) => number,
): RunRow[] {
  const likely = quantiles(runs, [0.05, 0.25, 0.75, 0.95]).map((run) => significant(run, 2));
  const fished = likely.filter((run) => run > goal);
  const beyond = fished.length < 2 ? [1.5, 2].map((times) => significant(times * goal, 2)) : [];
  return [...new Set([goal, expected, ...fished, ...beyond])]
    .sort((a, b) => a - b)
    .map((run) => ({ run, catch: catchOf(run), chance: mean(runs.map((other) => Number(other >= run))) }));
}
