/** Tries a rule under conditions that are worse than those it was tuned for. */
import { sum, Z95 } from '../../numerics/statistics.js';
import type { Sample } from '../../simulation/futures.js';
import { withNoise, type Noise } from '../../simulation/operating-model.js';
import type { HarvestRule } from '../../simulation/rules/catalogue.js';
import { risksOf, score } from '../../simulation/simulate.js';
import { goalRiskOf, type Trial } from './closure.js';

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
 * `noise` is the typical noise of the stock. A stress breaks the rule if its risk is clearly above the bound of `goal`. With several
 * trials the risk is the worst of theirs, and the catch their weighted mean.
 */
export function stressTest(
  rule: HarvestRule,
  trials: readonly Trial[],
  { noise, goal, sample }: { noise: Noise; goal: number; sample: Sample },
): StressTest[] {
  const factor = Math.min(BAD_SEASON, Math.exp(-(noise.process ?? 0)));
  const stressed = (name: StressName, level: number, { closure }: Trial): Noise => {
    if (name === 'shock') return { shock: { from: closure.riskFrom, seasons: level, factor } };
    return name === 'lag' ? { lag: (noise.lag ?? 0) + level } : { [name]: (noise[name] ?? 1) * level };
  };
  const names = Object.keys(LEVELS) as StressName[];
  const cases = trials.flatMap((trial) =>
    names.flatMap((name) => LEVELS[name].map((level) => ({ name, level, trial }))),
  );
  const scores = score(
    cases.map(({ name, level, trial }) => ({
      simulation: withNoise(trial.simulation, stressed(name, level, trial)),
      rule,
    })),
    sample,
  );
  const closed = new Map(trials.map((trial) => [trial, risksOf(trial.simulation, [trial.safest], sample)[0]]));
  const doubt = { errors: -Z95, replicates: sample.replicates };
  return names.map((name) => ({
    name,
    levels: LEVELS[name].map((level) => {
      const runs = cases.flatMap((each, i) =>
        each.name === name && each.level === level ? { ...each, ...scores[i] } : [],
      );
      return {
        level,
        risk: Math.max(...runs.map(({ metrics }) => metrics.risk)),
        meanCatch: sum(runs.map(({ metrics, trial }) => trial.weight * metrics.meanCatch)),
        breaks: runs.some(
          ({ riskBySeason, trial }) => goalRiskOf(riskBySeason, closed.get(trial) ?? [], trial, doubt) > goal,
        ),
      };
    }),
    ...(name === 'shock' && { factor }),
  }));
}
