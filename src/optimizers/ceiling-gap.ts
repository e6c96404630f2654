/** Why a rule falls short of the ceiling: the best rules are found again with one handicap lifted at a time. */
import { modelOf } from '../models/catalogue.js';
import { mean, sum } from '../numerics/statistics.js';
import type { Runner } from '../runner.js';
import { drawBatches, type Futures } from '../simulation/futures.js';
import { riskBySeason } from '../simulation/metrics.js';
import { isRandom, withNoise, type Nature, type World } from '../simulation/operating-model.js';
import type { Policy } from '../simulation/rules/catalogue.js';
import { mergeTallies, tally } from '../simulation/tally.js';
import { bestPolicy, type BestPolicy } from './ceiling.js';
import type { Bounds, Outcome } from './tuning/goal.js';
import { FamilySearch } from './tuning/search.js';
import { familyFor } from './tuning/tune.js';
import type { Problem } from './tuning/tuning.js';

export interface Ceiling extends Omit<BestPolicy, 'converged'> {
  /** The recommended rule's mean catch in the long run, and its share of the ceiling. Null with no recommendation. */
  ruleCatch: number | null;
  share: number | null;
  /** The rest, as shares of the ceiling. `other` is the form of the rule, missed quotas and tuning to a short horizon. */
  shortfall: { riskGoal: number; surveyError: number; other: number } | null;
}

/** Seasons in which the start is forgotten, and seasons that are then counted. */
const SETTLING = 60;
const COUNTED = 120;

interface Job {
  problem: Problem;
  nature: Nature;
  policy?: Policy;
}

function longRun(world: World, batches: Futures[], policy: Policy): Outcome {
  let caught = 0;
  const tallies = batches.map((futures) =>
    tally(world, futures, policy, {
      observe: ({ index, catches }) => void (caught += index >= SETTLING ? sum(catches) : 0),
    }),
  );
  const merged = mergeTallies(tallies);
  const value = caught / merged.replicates / (world.seasons - SETTLING);
  return { value, risk: mean(riskBySeason(merged).slice(SETTLING)), variability: 0, closed: 0 };
}

export function measureCeiling({ problem, nature, policy }: Job): Ceiling | null {
  const curve = modelOf(nature.model).curve?.(nature.model);
  const { maxFraction, economics } = problem.arenas[0].world;
  if (!curve) return null;
  const { converged, ...best } = bestPolicy(curve, nature.reference, nature.noise, maxFraction);
  if (!converged || !(best.meanCatch > 0)) return null;
  if (!policy) return { ...best, ruleCatch: null, share: null, shortfall: null };

  const settled = { ...nature, start: nature.reference.stockAtMsy, noise: { ...nature.noise, shock: undefined } };
  const seasons = SETTLING + curve.period * Math.ceil(COUNTED / curve.period);
  const world: World = { natures: [settled], seasons, maxFraction, economics, riskFrom: 1 };
  const scorer = (some: World, purpose: string, replicates: number): ((rule: Policy) => Outcome) => {
    const batches = drawBatches(some, { seed: problem.seed, purpose, replicates: isRandom(world) ? replicates : 1 });
    return (rule) => longRun(some, batches, rule);
  };
  const plain = { ...problem, goal: { ...problem.goal, variability: undefined } };
  const bestValues = (some: World, goals: Bounds[]): number[] => {
    const evaluate = scorer(some, 'long-run search', 150);
    const searches = problem.goal.rules.map((name) => new FamilySearch(familyFor(name, plain), evaluate));
    return goals.map((bounds) => Math.max(0, ...searches.map((search) => search.best(bounds, 2)?.outcome.value ?? 0)));
  };
  const naturalRisk =
    problem.arenas[0].closure.case === 'natural' ? (problem.arenas[0].closure.riskBySeason.at(-1) ?? 0) : 0;
  const [free, bounded] = bestValues(world, [{ risk: 1 }, { risk: problem.goal.risk + naturalRisk }]);
  const [exact] = bestValues(withNoise(world, { observation: 0, lag: 0, surveyBias: 1 }), [{ risk: 1 }]);

  const ruleCatch = scorer(world, 'long run', 2000)(policy).value;
  const share = Math.min(1, ruleCatch / best.meanCatch);
  // The parts are measured on fewer futures than the whole, so they are held within it.
  const riskGoal = Math.min(1 - share, Math.max(0, free - bounded) / best.meanCatch);
  const surveyError = Math.min(1 - share - riskGoal, Math.max(0, exact - free) / best.meanCatch);
  return { ...best, ruleCatch, share, shortfall: { riskGoal, surveyError, other: 1 - share - riskGoal - surveyError } };
}

/** Null for a model with several states, or where the iteration does not converge. */
export async function findCeiling(job: Job, runner: Runner): Promise<Ceiling | null> {
  return (await runner.map('Finding the ceiling', { module: import.meta.url, run: measureCeiling }, [job]))[0];
}
