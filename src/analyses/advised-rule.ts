/** Which rule `advise` follows for a study: the default procedure, its fraction tuned to a goal, or a tuned family. */
import { icesRule } from '../stocks/at-age/stock.js';
import { goalsOf } from '../stocks/salmon/escapement.js';
import { goalFor, wantsFamilies } from '../stocks/goal.js';
import {
  changeLimit,
  DEFAULT_PERCENTILE,
  fractionAt,
  procedureRule,
  rounded,
  type HockeyStick,
} from '../stocks/catch-index/procedure.js';
import type { Stock } from '../stocks/stock.js';
import type { Draw } from '../estimation/curve-fit.js';
import type { GivenPoints } from '../estimation/series.js';
import { trialOf, type Trial } from '../optimizers/tuning/closure.js';
import { safeShare } from '../optimizers/tuning/fraction.js';
import { TUNING_SEED } from '../optimizers/tuning/tuning.js';
import type { Runner } from '../runner.js';
import { BATCH_SIZE, type Sample } from '../simulation/futures.js';
import type { Simulation } from '../simulation/operating-model.js';
import { CLOSURE, type HarvestRule, type PlainRule } from '../simulation/rules/catalogue.js';
import type { MaxChange } from '../simulation/rules/rule.js';
import { refuseExcessWork } from '../simulation/limits.js';
import type { Study } from '../study/schema.js';
import { fitStock } from './fit/fit.js';
import type { Chosen } from './recommend.js';
import { DEFAULT_SEED } from './result.js';
import { limitOf } from './stock.js';
import { tune, tuningOf } from './tune.js';

/** Three turns of the draws. It does not follow the goal, or the quota could fall as the goal is loosened. */
const REPLICATES = 6 * BATCH_SIZE;
/** The default procedure has no goal to miss narrowly, and its quota does not rest on the futures. */
const UNTUNED_REPLICATES = 4 * BATCH_SIZE;
/** About the most runs that an advice takes, its stress tests included. */
const RUNS = 30;

type Options = Pick<Study, 'advice' | 'goal' | 'replicates' | 'seed'> & { points?: GivenPoints };

export type Method = 'procedure' | 'ices' | 'escapement' | 'fraction' | 'families';

/** The study with the trigger and the limit that its table brings. */
export function withPoints(study: Study): Options {
  const fitted = fitStock(study);
  const limit = limitOf(study);
  if (fitted.kind !== 'catch-index') return study;
  return { ...study, points: { trigger: fitted.points.trigger, limit: typeof limit === 'number' ? limit : undefined } };
}

export function methodOf({ goal = {} }: Options, kind: Stock['kind']): Method {
  if (kind === 'at-age' && goal.risk === undefined && !wantsFamilies(goal)) return 'ices';
  if (kind === 'spawner-recruit' && !wantsFamilies(goal)) return 'escapement';
  if (kind !== 'catch-index' || wantsFamilies(goal)) return 'families';
  return goal.risk === undefined ? 'procedure' : 'fraction';
}

/** The procedure's own fraction. A tuned one may go as high as the MSY rate, unless a percentile is given. */
export function highestFraction(draws: readonly Draw[], { advice, goal = {} }: Options): number {
  const isTuned = goal.risk !== undefined;
  if (isTuned && advice?.percentile === undefined) return goal.fraction ?? fractionAt(draws, 50);
  return Math.min(goal.fraction ?? 1, fractionAt(draws, advice?.percentile ?? DEFAULT_PERCENTILE));
}

export function procedureOf(draws: readonly Draw[], options: Options): HockeyStick & { maxChange: MaxChange } {
  return {
    ...procedureRule(draws, highestFraction(draws, options), options.points),
    maxChange: changeLimit(draws, options.goal?.maxChange),
  };
}

/** The futures that every figure of an advice is from. */
function freshSample({ replicates = 0, seed = DEFAULT_SEED }: Options, least = REPLICATES): Sample {
  return { seed, purpose: 'confirm 0', replicates: Math.max(least, replicates) };
}

export function trialFor(options: Options, stock: Stock, simulation: Simulation, fresh = freshSample(options)): Trial {
  refuseExcessWork({ rules: RUNS, replicates: fresh.replicates, seasons: simulation.seasons });
  return trialOf(simulation, 1, goalFor(stock, simulation, options.goal), {
    ...fresh,
    seed: TUNING_SEED,
    purpose: 'calibrate',
  });
}

/** The procedure with the highest fraction that keeps `risk`. Null for a hopeless stock, and closure if none does. */
export function tunedProcedure(
  draws: readonly Draw[],
  options: Options,
  trial: Trial,
  risk: number,
): HarvestRule | null {
  if (trial.closure.case === 'hopeless') return null;
  const highest = procedureOf(draws, { ...options, goal: { ...options.goal, risk } });
  const ruleAt = (share: number): PlainRule => ({ ...highest, fraction: rounded(share * highest.fraction) });
  const share = safeShare(ruleAt, trial, risk, freshSample(options));
  return share > 0 ? ruleAt(share) : CLOSURE;
}

/** The goals with the most expected yield, divided by a share: a risk goal can only raise them. */
export function escapementRules(draws: readonly Draw[], { goal }: Options): (share: number) => PlainRule {
  const best = goalsOf(draws);
  return (share) => {
    const goals = best.map((spawners) => rounded(spawners / share));
    return {
      rule: 'escapement',
      escapement: goals.length > 1 ? goals : goals[0],
      ...(goal?.maxChange && { maxChange: goal.maxChange }),
    };
  };
}

/** With families, a percentile caps their fraction. */
export function withPercentile(options: Options, stock: Stock): Options {
  if (stock.kind !== 'catch-index' || options.advice?.percentile === undefined) return options;
  return { ...options, goal: { ...options.goal, fraction: highestFraction(stock.draws, options) } };
}

export async function chooseRule(
  options: Options,
  stock: Stock,
  simulation: Simulation,
  runner: Runner,
): Promise<Chosen> {
  const method = methodOf(options, stock.kind);
  if (stock.kind === 'at-age' && method === 'ices') {
    const fresh = freshSample(options, BATCH_SIZE);
    const whole = trialFor(options, stock, simulation, fresh);
    const rule = { ...icesRule(stock.fit), maxChange: options.goal?.maxChange };
    return { whole, trials: [whole], goal: goalFor(stock, simulation, options.goal), rule, fresh, isUntuned: true };
  }
  if (stock.kind === 'spawner-recruit' && method === 'escapement') {
    const goal = goalFor(stock, simulation, { ...options.goal, rules: ['escapement'] });
    const [whole, fresh, isUntuned] = [
      trialFor(options, stock, simulation),
      freshSample(options),
      options.goal?.risk === undefined,
    ];
    const ruleAt = escapementRules(stock.draws, options);
    const isHopeless = !isUntuned && whole.closure.case === 'hopeless';
    const share = isUntuned ? 1 : isHopeless ? 0 : safeShare(ruleAt, whole, goal.risk, fresh);
    return {
      whole,
      trials: [whole],
      goal,
      rule: share > 0 ? ruleAt(share) : isHopeless ? null : CLOSURE,
      fresh,
      isUntuned,
    };
  }
  if (stock.kind !== 'catch-index' || method === 'families') {
    const tuning = tuningOf(withPercentile(options, stock), stock, simulation);
    return { ...tuning, ...(await tune(tuning, runner)) };
  }
  const fraction = highestFraction(stock.draws, options);
  const goal = goalFor(stock, simulation, { ...options.goal, rules: ['hockey-stick'], fraction });
  const whole = trialFor(options, stock, simulation);
  const isUntuned = method === 'procedure';
  const rule = isUntuned ? procedureOf(stock.draws, options) : tunedProcedure(stock.draws, options, whole, goal.risk);
  const fresh = freshSample(options, isUntuned ? UNTUNED_REPLICATES : REPLICATES);
  return { whole, trials: [whole], goal, rule, fresh, isUntuned };
}
