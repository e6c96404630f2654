/** From a stage and a goal to the best safe rule: the steps that `optimize` and `advise` share. */
import { InputError } from '../input-error.js';
import { rickerCoefficients } from '../models/ricker.js';
import { significant, spaced } from '../numerics/sequences.js';
import { seasonalGoals } from '../optimizers/cycle/seasonal.js';
import { riskThatCounts, type Arena, type Closure } from '../optimizers/tuning/closure.js';
import { DEFAULT_RISK, type FamilyName, type Goal } from '../optimizers/tuning/goal.js';
import { stressTest, type StressTest } from '../optimizers/tuning/stress.js';
import { arenaOf, isHopeless, roughBest, tune, type Tuned } from '../optimizers/tuning/tune.js';
import { sizesFor, type Problem } from '../optimizers/tuning/tuning.js';
import type { Runner } from '../runner.js';
import { BATCH_SIZE, type Sample } from '../simulation/futures.js';
import { isRandom, type World } from '../simulation/operating-model.js';
import { CLOSURE, type Policy } from '../simulation/rules/catalogue.js';
import { score } from '../simulation/simulate.js';
import { refuseExcessWork } from '../study/limits.js';
import type { Strategy, Study } from '../study/schema.js';
import type { ResultHeader } from './result.js';
import { scaleOf, type Setting, type Stage } from './stage.js';
import { entrantsOf, runStrategies, type StrategyResult } from './strategies.js';

/** Intensity is left out unless asked for: it acts on the true stock, which no manager sees. */
const FAMILIES: FamilyName[] = ['fraction', 'escapement', 'hockey-stick', 'quota', 'index-trend'];
/** Below this, the fresh futures that fit in memory are too few to show that a rule meets the goal. */
const SMALLEST_RISK = 0.002;
/** About the most rules that are tried for one model. */
const RULES_TRIED = 200;
/** Replicates for the side analyses, and for the bands of charts. */
const SIDE_REPLICATES = 2 * BATCH_SIZE;

export type ScoredStrategy = StrategyResult & {
  /** The risk that the goal bounds: `metrics.risk`, less closure's where the goal is on the risk that fishing adds. */
  goalRisk: number;
};

/** The chance of being below the limit after each season, for a range of constant quotas. */
export type QuotaRisk = { quota: number; riskBySeason: number[] }[];

export interface Recommendation extends ResultHeader {
  setting: Setting;
  goal: Goal;
  closure: Closure;
  /** Null where even a closed fishery ends at high risk. It is closure itself where no rule that fishes is safe. */
  recommended: ScoredStrategy | null;
  /** Other strategies on the same fresh futures. */
  strategies: ScoredStrategy[];
  stress: StressTest[];
  quotaRisk: QuotaRisk;
}

export interface Solved extends Tuned {
  problem: Problem;
  /** The whole stage as one arena, on which scores are reported. */
  whole: Arena;
  policy: Policy | null;
}

function cyclicGoals({ typical: { model } }: Stage): number[] | undefined {
  const coefficients = model.type === 'ricker' ? rickerCoefficients(model) : undefined;
  return coefficients && coefficients.beta.length > 1 && coefficients.alpha > 1
    ? seasonalGoals(coefficients)
    : undefined;
}

function goalOf({ goal: given = {}, economics }: Study, stage: Stage): Goal {
  const goal = { ...stage.goal, ...given };
  const families = stage.goal.rules ?? FAMILIES;
  const isCyclic = cyclicGoals(stage) !== undefined;
  const { risk = DEFAULT_RISK, maximize = 'meanCatch' } = goal;
  const rules = given.rules ?? (isCyclic ? [...families, 'seasonal' as const] : families);
  if (rules.includes('seasonal') && !isCyclic) {
    throw new InputError('has "seasonal", which needs a Ricker model with a list of beta', ['goal', 'rules']);
  }
  if (maximize === 'profit' && economics?.price === undefined)
    throw new InputError('is needed to maximise profit', ['economics', 'price']);
  if (risk < SMALLEST_RISK && isRandom(stage.world)) {
    throw new InputError(
      `must be at least ${SMALLEST_RISK} in a study with noise: less cannot be confirmed by simulation`,
      ['goal', 'risk'],
    );
  }
  return { ...goal, risk, maximize, rules: [...new Set(rules)] };
}

/** Closes the fishery to see what is possible, and sets the problem. `most` bounds the replicates of a side analysis. */
export async function pose(
  study: Study,
  stage: Stage,
  runner: Runner,
  most = Infinity,
): Promise<Pick<Solved, 'problem' | 'whole'>> {
  const { world, header, alternatives } = stage;
  if (!(stage.setting.reference.msy > 0)) {
    throw new InputError(
      'has no sustainable yield, so there is no rule to tune. "escapement compare" can still run strategies on it',
      ['model'],
    );
  }
  const goal = goalOf(study, stage);
  const full = sizesFor(world, goal.risk, study.replicates);
  const sizes = { search: Math.min(full.search, most), confirm: Math.min(full.confirm, most) };
  const worlds = 1 + 2 * alternatives.length;
  refuseExcessWork(
    worlds * world.seasons * (RULES_TRIED * sizes.search + 20 * sizes.confirm),
    'models × rules × replicates × seasons',
  );

  const sample = { seed: header.seed, purpose: 'calibrate', replicates: sizes.confirm };
  const whole = await arenaOf(world, 1, goal, sample, runner);
  const arenas: Arena[] = [];
  for (const { nature, weight } of goal.robust === 'weighted' ? [] : alternatives) {
    arenas.push(await arenaOf({ ...world, natures: [nature] }, weight, goal, sample, runner));
  }
  if (arenas.length === 0) arenas.push(whole);
  const problem = {
    arenas,
    goal,
    seed: header.seed,
    sizes,
    scale: { ...scaleOf(stage), mostFraction: goal.fraction },
    seasonalGoals: cyclicGoals(stage),
  };
  return { problem, whole };
}

export async function solve(study: Study, stage: Stage, runner: Runner): Promise<Solved> {
  const { problem, whole } = await pose(study, stage, runner);
  const tuned = await tune(problem, runner);
  if (tuned.finalists.length === 0) refuseOtherObstacle(problem);
  return { ...tuned, problem, whole, policy: tuned.finalists[0]?.policy ?? (isHopeless(problem) ? null : CLOSURE) };
}

/** Closing the fishery answers a risk that is too high. It is no answer to another condition that rules every rule out. */
function refuseOtherObstacle(problem: Problem): void {
  const { goal } = problem;
  const conditions = (['maxChange', 'variability', 'closed', 'maximize'] as const).filter((key) =>
    key === 'maxChange'
      ? goal.maxChange?.down !== undefined
      : key === 'maximize'
        ? goal.maximize === 'profit'
        : goal[key] !== undefined,
  );
  const fishesWithout = (keys: typeof conditions): boolean => {
    const dropped = Object.fromEntries(keys.map((key) => [key, key === 'maximize' ? 'meanCatch' : undefined]));
    return (roughBest({ ...problem, goal: { ...goal, ...dropped } })?.outcome.value ?? 0) > 0;
  };
  if (conditions.length === 0 || !fishesWithout(conditions)) return;
  const key = conditions.find((condition) => fishesWithout([condition])) ?? conditions[0];
  const reason =
    key === 'maximize'
      ? 'is profit, and at this price and cost no safe rule makes any'
      : 'cannot be met by any rule that also meets the risk goal. Loosen one of the two';
  throw new InputError(reason, ['goal', key]);
}

/** Scores strategies on the fresh futures, with risk counted as the goal counts it. */
export async function scoreFresh(
  strategies: readonly Strategy[],
  stage: Stage,
  { whole, fresh }: Solved,
  runner: Runner,
): Promise<ScoredStrategy[]> {
  const entrants = entrantsOf(strategies, { ...stage, world: whole.world });
  const results = await runStrategies(entrants, fresh, runner, SIDE_REPLICATES / BATCH_SIZE);
  return results.map((result) => ({ ...result, goalRisk: riskThatCounts(result.riskBySeason, whole.closure) }));
}

export function sideSample({ fresh }: Solved, purpose: string): Sample {
  return { ...fresh, purpose, replicates: Math.min(fresh.replicates, SIDE_REPLICATES) };
}

/** The study's own strategies come first in `others`, so that a refusal's key points at the right one. */
export async function recommendationOf(
  others: readonly Strategy[],
  stage: Stage,
  solved: Solved,
  runner: Runner,
): Promise<Recommendation> {
  const { problem, whole, policy, fresh, finalists } = solved;
  const named = others.some(({ name }) => name === 'Recommended') ? 'Recommended now' : 'Recommended';
  const scored = await scoreFresh([...others, ...(policy ? [{ name: named, ...policy }] : [])], stage, solved, runner);
  const stressing = { noise: stage.setting.noise, goal: problem.goal.risk, sample: sideSample(solved, 'stress') };
  return {
    ...stage.header,
    setting: { ...stage.setting, replicates: fresh.replicates },
    goal: problem.goal,
    closure: (problem.arenas.find(({ closure }) => closure.case === 'hopeless') ?? whole).closure,
    recommended: policy ? scored[others.length] : null,
    strategies: scored.slice(0, others.length),
    stress: policy && finalists.length > 0 ? await stressTest(policy, problem.arenas, stressing, runner) : [],
    quotaRisk: await quotaRisk(whole.world, stage.setting, sideSample(solved, 'quotas'), runner),
  };
}

async function quotaRisk(
  world: World,
  { reference, lastQuota }: Setting,
  sample: Sample,
  runner: Runner,
): Promise<QuotaRisk> {
  const top = Math.max(1.25 * reference.msy, 1.1 * (lastQuota ?? 0));
  const quotas = [...new Set(spaced(0, top, 7).map((quota) => significant(quota, 2)))];
  const scores = await score(
    'Trying constant quotas',
    quotas.map((quota) => ({ world, policy: { rule: 'quota', quota } })),
    sample,
    runner,
  );
  return quotas.map((quota, i) => ({ quota, riskBySeason: scores[i].riskBySeason }));
}
