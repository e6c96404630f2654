/** Tries a rule in worlds that are worse than the one it was tuned for. */
import { sum } from '../../numerics/statistics.js';
import type { Runner } from '../../runner.js';
import type { Sample } from '../../simulation/futures.js';
import { proportion } from '../../simulation/metrics.js';
import { withNoise, type Noise } from '../../simulation/operating-model.js';
import type { Policy } from '../../simulation/rules/catalogue.js';
import { score } from '../../simulation/simulate.js';
import { riskThatCounts, type Arena } from './closure.js';

/** A bad season leaves this share of the stock that a usual one would, or one standard deviation less if that is worse. */
const BAD_SEASON = 0.85;

export type StressName = 'surveyBias' | 'lag' | 'catchBias' | 'shock';

export interface StressTest {
  name: StressName;
  /** Mild, moderate and severe: a factor for a bias, and a number of seasons for a lag or a run of bad seasons. */
  levels: { level: number; risk: number; meanCatch: number; breaks: boolean }[];
  /** The process error of each bad season. */
  factor?: number;
}

const LEVELS: Record<StressName, number[]> = {
  surveyBias: [1.1, 1.25, 1.5],
  lag: [1, 2, 3],
  catchBias: [1.1, 1.25, 1.5],
  shock: [2, 4, 6],
};

/**
 * `noise` is the typical noise of the stock. A stress breaks the rule if its risk is clearly above `goal`. With several
 * arenas the risk is the worst of theirs, and the catch their weighted mean.
 */
export async function stressTest(
  policy: Policy,
  arenas: readonly Arena[],
  { noise, goal, sample }: { noise: Noise; goal: number; sample: Sample },
  runner: Runner,
): Promise<StressTest[]> {
  const factor = Math.min(BAD_SEASON, Math.exp(-(noise.process ?? 0)));
  const stressed = (name: StressName, level: number, { closure }: Arena): Noise => {
    if (name === 'shock') return { shock: { from: closure.riskFrom, seasons: level, factor } };
    return name === 'lag' ? { lag: (noise.lag ?? 0) + level } : { [name]: (noise[name] ?? 1) * level };
  };
  const names = Object.keys(LEVELS) as StressName[];
  const trials = arenas.flatMap((arena) =>
    names.flatMap((name) => LEVELS[name].map((level) => ({ name, level, arena }))),
  );
  const scores = await score(
    'Stress tests',
    trials.map(({ name, level, arena }) => ({ world: withNoise(arena.world, stressed(name, level, arena)), policy })),
    sample,
    runner,
  );
  return names.map((name) => ({
    name,
    levels: LEVELS[name].map((level) => {
      const runs = trials.flatMap((trial, i) =>
        trial.name === name && trial.level === level ? [{ ...trial.arena, ...scores[i] }] : [],
      );
      const risks = runs.map(({ riskBySeason, closure, world }) =>
        proportion(riskThatCounts(riskBySeason, closure), sample, world),
      );
      return {
        level,
        risk: Math.max(...risks.map(({ estimate }) => estimate)),
        meanCatch: sum(runs.map(({ metrics, weight }) => weight * metrics.meanCatch)),
        breaks: risks.some(({ lower }) => lower > goal),
      };
    }),
    ...(name === 'shock' && { factor }),
  }));
}
