/** What a closed fishery says of the goal: as a rule, nothing is safer than not fishing. */
import { modelOf } from '../../models/catalogue.js';
import { highest } from '../../numerics/sequences.js';
import { mean, median, proportionInterval } from '../../numerics/statistics.js';
import type { Sample } from '../../simulation/futures.js';
import type { Simulation } from '../../simulation/operating-model.js';
import { CLOSURE, type HarvestRule } from '../../simulation/rules/catalogue.js';
import { score } from '../../simulation/simulate.js';
import type { Goal } from './goal.js';

/** A stock that ends at more risk than this even when left alone is not to be fished. */
export const HOPELESS_RISK = 0.25;

export interface Closure {
  /**
   * `safe`: closure meets the goal throughout. `rebuilding`: it does from `safeFrom` on. `natural`: nature alone
   * exceeds the goal, which then bounds the risk that fishing adds. `hopeless`: even closure ends at high risk.
   */
  case: 'safe' | 'rebuilding' | 'natural' | 'hopeless';
  /** Set where an unfished stock overcrowds and crashes, so that the figures are those of a safer light harvest. */
  overcrowded?: true;
  safeFrom: number | null;
  /** The season from which risk counts. */
  riskFrom: number;
  riskBySeason: number[];
}

/** A simulation in which a rule must meet the goal, with what closure showed of it. */
export interface Trial {
  simulation: Simulation;
  weight: number;
  closure: Closure;
}

export function classifyClosure(
  riskBySeason: number[],
  replicates: number,
  goal: { risk: number; from?: number },
): Closure {
  const seasons = riskBySeason.length;
  const safeFrom = riskBySeason.findLastIndex((risk) => risk > goal.risk) + 2;
  const closure = (name: Closure['case'], riskFrom = 1): Closure => ({
    case: name,
    safeFrom: name === 'safe' || name === 'rebuilding' ? safeFrom : null,
    riskFrom: goal.from ?? riskFrom,
    riskBySeason,
  });
  if (safeFrom === 1) return closure('safe');
  // A risk that only hovers about the goal crosses it by chance, and that is no rebuilding.
  const worst = Math.max(...riskBySeason);
  const wasClearlyUnsafe = replicates === 1 || proportionInterval(worst, replicates / 4).lower > goal.risk;
  if (safeFrom <= seasons && (wasClearlyUnsafe || 2 * safeFrom <= seasons)) {
    return closure('rebuilding', Math.min(2 * safeFrom, seasons));
  }
  return closure(riskBySeason[seasons - 1] <= HOPELESS_RISK ? 'natural' : 'hopeless');
}

/** The risk that the goal bounds: the worst season that counts, less what nature alone brings where that is allowed for. */
export function riskThatCounts(riskBySeason: readonly number[], closure: Closure): number {
  const counted = riskBySeason.map((risk, t) => (closure.case === 'natural' ? risk - closure.riskBySeason[t] : risk));
  return Math.max(0, ...counted.slice(closure.riskFrom - 1));
}

/** The standard error of `riskThatCounts`. Added risk is a difference of two estimates, and carries the error of both. */
export function riskError(risk: number, closure: Closure, replicates: number): number {
  const natural =
    closure.case === 'natural'
      ? Math.max(...closure.riskBySeason.slice(closure.riskFrom - 1).map((p) => p * (1 - p)))
      : 0;
  return Math.sqrt((risk * (1 - risk) + 2 * natural) / replicates);
}

/** In mean risk, where the case is the same. */
const CLEARLY_SAFER = 0.01;
const CASES: Closure['case'][] = ['safe', 'rebuilding', 'natural', 'hopeless'];

export function trialOf(simulation: Simulation, weight: number, goal: Goal, sample: Sample): Trial {
  const { operatingModels } = simulation;
  const classify = (rules: HarvestRule[]): Closure[] =>
    score(
      rules.map((rule) => ({ simulation, rule })),
      sample,
    ).map(({ riskBySeason }) => classifyClosure(riskBySeason, sample.replicates, goal));
  let [closure] = classify([CLOSURE]);
  if (closure.case !== 'safe' && operatingModels.some(({ model }) => modelOf(model).overcrowds)) {
    const rate = Math.min(1, median(operatingModels.map(({ reference }) => reference.fractionAtMsy)));
    const escapement = median(operatingModels.map(({ reference }) => reference.stockAtMsy - reference.msy));
    const thinnings = classify([
      ...[0.5, 0.75, 1].map((share): HarvestRule => ({ rule: 'fraction', fraction: share * rate })),
      ...[1.2, 1.8, 2.7].map((multiple): HarvestRule => ({ rule: 'escapement', escapement: multiple * escapement })),
    ]);
    const danger = ({ case: name, riskBySeason }: Closure): number => CASES.indexOf(name) + mean(riskBySeason);
    const safest = highest(thinnings, (thinned) => -danger(thinned)) ?? closure;
    if (danger(safest) < danger(closure) - CLEARLY_SAFER) closure = { ...safest, overcrowded: true };
  }
  return { simulation: { ...simulation, riskFrom: closure.riskFrom }, weight, closure };
}
