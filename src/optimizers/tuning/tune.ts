/**
 * Finds the best safe rule in three steps, each on futures of its own. A small set is searched for each family's
 * shape. A large one sets its pressure, a margin short of the goal. A fresh one scores it, and it stands only if the
 * upper end of each interval is within the goal; if not, the margin is widened and it is set and scored anew.
 */
import { modelOf } from '../../models/catalogue.js';
import type { Reference } from '../../models/model.js';
import { highest } from '../../numerics/sequences.js';
import { mean, median, proportionInterval, Z95 } from '../../numerics/statistics.js';
import type { Runner } from '../../runner.js';
import type { Sample } from '../../simulation/futures.js';
import { isRandom, type World } from '../../simulation/operating-model.js';
import { CLOSURE, type PlainPolicy, type Policy } from '../../simulation/rules/catalogue.js';
import { score, type Score } from '../../simulation/simulate.js';
import { classifyClosure, riskError, riskThatCounts, type Arena, type Closure } from './closure.js';
import { familyOf, type Family } from './family.js';
import { excess, type Bounds, type FamilyName, type Goal } from './goal.js';
import { FamilySearch, type Candidate } from './search.js';
import { evaluator, type Problem } from './tuning.js';

const ATTEMPTS = 4;
/** A loss of this share of value in calibrating shows that the small sample misled the search. */
const DISAGREEMENT = 0.015;
/** A rule with more parameters must beat a plainer one by more than the sampling noise between them. */
const NEGLIGIBLE_GAIN = 0.001;

export interface Finalist extends Candidate {
  family: FamilyName;
}

export interface Tuned {
  /** The best of each family that has one, the winner first. Empty if no rule that fishes meets the goal. */
  finalists: Finalist[];
  /** The futures on which the winner passed. Nothing was tuned on them. */
  fresh: Sample;
}

/** In mean risk, where the case is the same. */
const CLEARLY_SAFER = 0.01;
const CASES: Closure['case'][] = ['safe', 'rebuilding', 'natural', 'hopeless'];

export async function arenaOf(
  world: World,
  weight: number,
  goal: Goal,
  sample: Sample,
  runner: Runner,
): Promise<Arena> {
  const classify = async (policies: Policy[]): Promise<Closure[]> => {
    const scores = await score(
      'Closing the fishery',
      policies.map((policy) => ({ world, policy })),
      sample,
      runner,
    );
    return scores.map(({ riskBySeason }) => classifyClosure(riskBySeason, sample.replicates, goal));
  };
  let [closure] = await classify([CLOSURE]);
  if (closure.case !== 'safe' && world.natures.some(({ model }) => modelOf(model).overcrowds)) {
    const middle = (pick: (reference: Reference) => number): number =>
      median(world.natures.map(({ reference }) => pick(reference)));
    const [rate, escapement] = [
      Math.min(
        1,
        middle((r) => r.fractionAtMsy),
      ),
      middle((r) => r.stockAtMsy - r.msy),
    ];
    const thinnings = await classify([
      ...[0.5, 0.75, 1].map((share): Policy => ({ rule: 'fraction', fraction: share * rate })),
      ...[1.2, 1.8, 2.7].map((multiple): Policy => ({ rule: 'escapement', escapement: multiple * escapement })),
    ]);
    const danger = ({ case: name, riskBySeason }: Closure): number => CASES.indexOf(name) + mean(riskBySeason);
    const safest = highest(thinnings, (thinned) => -danger(thinned)) ?? closure;
    if (danger(safest) < danger(closure) - CLEARLY_SAFER) closure = { ...safest, overcrowded: true };
  }
  return { world: { ...world, riskFrom: closure.riskFrom }, weight, closure };
}

export function familyFor(name: FamilyName, problem: Problem): Family {
  return familyOf(name, {
    ...problem,
    maxChange: problem.goal.maxChange,
    steadied: problem.goal.variability !== undefined,
  });
}

/** The goal's bounds, less a margin of standard errors that grows with each failed attempt. */
function targets({ goal, arenas, sizes }: Problem, attempt: number): Bounds {
  if (sizes.confirm === 1) return goal;
  const errors = Z95 + 1.2 * (1 + attempt);
  const error = Math.max(...arenas.map(({ closure }) => riskError(goal.risk, closure, sizes.confirm)));
  const shy = (bound: number | undefined, spread: number): number | undefined =>
    bound && Math.max(0, bound - (errors * spread) / Math.sqrt(sizes.confirm));
  return {
    risk: Math.max(0, goal.risk - errors * error),
    variability: shy(goal.variability, goal.variability ?? 0),
    closed: shy(goal.closed, Math.sqrt(goal.closed ?? 0) / 2),
  };
}

interface Job {
  problem: Problem;
  family: FamilyName;
  attempt: number;
  /** The shape, where an earlier attempt has found it. */
  point?: number[];
}

export function tuneFamily({ problem, family: name, attempt, point }: Job): Finalist | undefined {
  const { seed, sizes } = problem;
  const family = familyFor(name, problem);
  const searchOn = (purpose: string, replicates: number): FamilySearch =>
    new FamilySearch(family, evaluator(problem, { seed, purpose, replicates }));
  const effort = sizes.search === 1 ? 8 : family.dimensions === 1 ? 1 : 2;
  const [large, bounds] = [searchOn('calibrate', sizes.confirm), targets(problem, attempt)];
  let best = point && large.calibrate(point, bounds);
  if (!point) {
    // The worst of many seasons is overstated in a small sample, which stands in for the margin on risk.
    const small = searchOn('search', sizes.search);
    const shape = small.best({ ...bounds, risk: problem.goal.risk }, effort);
    best = shape && large.calibrate(shape.point, bounds);
    // Where the two samples disagree by much, the shape was found for the wrong risk, and is searched again.
    const settled = best && small.try(best.point).outcome;
    if (shape && settled && family.dimensions > 1 && settled.value < (1 - DISAGREEMENT) * shape.outcome.value) {
      best = large.calibrate((small.best({ ...bounds, risk: settled.risk }, effort) ?? shape).point, bounds);
    }
  }
  return best && best.outcome.value > 0 ? { ...best, family: name } : undefined;
}

/** The upper end of the interval of the risk that the goal bounds. */
export function riskUpperEnd({ riskBySeason }: Score, { closure, world }: Arena, replicates: number): number {
  const risk = riskThatCounts(riskBySeason, closure);
  if (!isRandom(world)) return risk;
  return closure.case === 'natural'
    ? risk + Z95 * riskError(risk, closure, replicates)
    : proportionInterval(risk, replicates).upper;
}

async function passes(policy: PlainPolicy, problem: Problem, fresh: Sample, runner: Runner): Promise<boolean> {
  const { arenas, goal } = problem;
  const scores = await score(
    'Confirming on fresh futures',
    arenas.map(({ world }) => ({ world, policy })),
    fresh,
    runner,
  );
  return scores.every((scored, k) => {
    const { variability, closed } = scored.intervals;
    const risk = riskUpperEnd(scored, arenas[k], fresh.replicates);
    return excess({ risk, variability: variability.upper, closed: scored.metrics.closed && closed.upper }, goal) <= 0;
  });
}

export function isHopeless({ arenas }: Problem): boolean {
  return arenas.some(({ closure }) => closure.case === 'hopeless');
}

function familiesToTry(problem: Problem): FamilyName[] {
  return isHopeless(problem) ? [] : problem.goal.rules;
}

/** The best rule on the search futures alone, with no margin and no confirmation: for comparison, never as advice. */
export function roughBest(problem: Problem): Candidate | undefined {
  const evaluate = evaluator(problem, { seed: problem.seed, purpose: 'search', replicates: problem.sizes.search });
  const bests = familiesToTry(problem).flatMap(
    (name) => new FamilySearch(familyFor(name, problem), evaluate).best(problem.goal, 2) ?? [],
  );
  return highest(bests, ({ outcome }) => outcome.value);
}

export async function tune(problem: Problem, runner: Runner): Promise<Tuned> {
  const run = async (jobs: Job[]): Promise<Finalist[]> =>
    (await runner.map('Tuning rules', { module: import.meta.url, run: tuneFamily }, jobs)).filter(
      (found) => found !== undefined,
    );
  let finalists = await run(familiesToTry(problem).map((family) => ({ problem, family, attempt: 0 })));
  for (let attempt = 0; ; attempt++) {
    const fresh = { seed: problem.seed, purpose: `confirm ${attempt}`, replicates: problem.sizes.confirm };
    const winner = highest(finalists, ({ outcome, point }) => outcome.value * (1 - NEGLIGIBLE_GAIN * point.length));
    if (!winner || attempt === ATTEMPTS) return { finalists: [], fresh };
    const others = finalists.filter((finalist) => finalist !== winner);
    if (await passes(winner.policy, problem, fresh, runner)) return { finalists: [winner, ...others], fresh };
    finalists = [
      ...(await run([{ problem, family: winner.family, attempt: attempt + 1, point: winner.point }])),
      ...others,
    ];
  }
}
