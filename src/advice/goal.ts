/** What "best" means where a study is silent. */
import { InputError } from '../input-error.js';
import type { ModelSpec } from '../models/catalogue.js';
import type { Reference } from '../models/model.js';
import { rickerCoefficients } from '../models/ricker.js';
import { significant } from '../numerics/sequences.js';
import { seasonalGoals } from '../optimizers/cycle/seasonal.js';
import { DEFAULT_RISK, type FamilyName, type Goal, type GoalOptions } from '../optimizers/tuning/goal.js';
import { isRandom, type Simulation } from '../simulation/operating-model.js';
import type { Stock } from './stock.js';

/** Intensity is left out unless asked for: it acts on the true stock, which no manager sees. */
const FAMILIES: FamilyName[] = ['fraction', 'escapement', 'hockey-stick', 'quota', 'index-trend'];
/** Below this, the fresh futures that fit in memory are too few to show that a rule meets the goal. */
const SMALLEST_RISK = 0.002;
/**
 * Left free, the most catch over a few decades comes from mining a stock that is thought to be large, at catches far
 * beyond any that the fit has seen. So on fitted data a tuned rule fishes no harder than the MSY rate, and its quota
 * rises by at most this share a year, which leaves time for the index to show a mistake.
 */
const LARGEST_RISE = 0.2;
/** A larger share of a run that is known only roughly leaves spawners only because some fish always escape. */
const LARGEST_SHARE_OF_RUN = 0.8;

/** The harvest fraction at MSY, as a rule would state it. */
export function msyRate({ reference }: { reference: Reference }): number {
  return significant(Math.min(1, reference.fractionAtMsy), 3);
}

export function cyclicGoals(model: ModelSpec): number[] | undefined {
  const ricker = model.type === 'ricker' ? rickerCoefficients(model) : undefined;
  return ricker && ricker.beta.length > 1 && ricker.alpha > 1 ? seasonalGoals(ricker) : undefined;
}

function defaultsFor(stock: Stock): GoalOptions {
  switch (stock.kind) {
    case 'catch-index':
      return { rules: ['fraction', 'hockey-stick'], fraction: msyRate(stock), maxChange: { up: LARGEST_RISE } };
    case 'spawner-recruit':
      return { rules: ['escapement', 'fraction', 'hockey-stick'], fraction: LARGEST_SHARE_OF_RUN };
    default:
      return {};
  }
}

export function goalFor(stock: Stock, simulation: Simulation, given: GoalOptions = {}): Goal {
  const goal = { ...defaultsFor(stock), ...given };
  const { risk = DEFAULT_RISK, maximize = 'meanCatch', rules: families = FAMILIES } = goal;
  const isCyclic = cyclicGoals(stock.typical.model) !== undefined;
  const rules = given.rules ?? (isCyclic ? [...families, 'seasonal' as const] : families);
  if (rules.includes('seasonal') && !isCyclic) {
    throw new InputError('has "seasonal", which needs a Ricker model with a list of beta', 'goal.rules');
  }
  if (maximize === 'profit' && simulation.economics.price === undefined)
    throw new InputError('is needed to maximise profit', 'economics.price');
  if (risk < SMALLEST_RISK && isRandom(simulation)) {
    const reason = `must be at least ${SMALLEST_RISK} in a study with noise: less cannot be confirmed by simulation`;
    throw new InputError(reason, 'goal.risk');
  }
  return { ...goal, risk, maximize, rules: [...new Set(rules)] };
}
