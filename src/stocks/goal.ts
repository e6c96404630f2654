/** What "best" means where a study is silent. */
import { InputError } from '../input-error.js';
import type { ModelSpec } from '../models/catalogue.js';
import { rickerCoefficients } from '../models/ricker.js';
import { seasonalGoals } from '../optimizers/cycle/seasonal.js';
import { DEFAULT_RISK, type FamilyName, type Goal, type GoalOptions } from '../optimizers/tuning/goal.js';
import { isRandom, type Simulation } from '../simulation/operating-model.js';
import type { PlainRule } from '../simulation/rules/catalogue.js';
import { changeLimit, fractionAt, rounded } from './catch-index/procedure.js';
import type { Stock } from './stock.js';

/** Intensity is left out unless asked for: it acts on the true stock, which no manager sees. */
const FAMILIES: FamilyName[] = ['fraction', 'escapement', 'hockey-stick', 'quota', 'index-trend'];
/** Below this, the fresh futures that fit in memory are too few to show that a rule meets the goal. */
const SMALLEST_RISK = 0.002;
/** A larger share of a run that is known only roughly leaves spawners only because some fish always escape. */
const LARGEST_SHARE_OF_RUN = 0.8;

/** The harvest fraction at MSY, as a rule would state it. On an index, it is as likely to overfish as not. */
function msyRate(stock: Stock): number {
  return stock.kind === 'catch-index'
    ? fractionAt(stock.draws, 50)
    : rounded(Math.min(1, stock.reference.fractionAtMsy));
}

/** Fishing at the MSY rate, whatever the stock. */
export function msyRule(stock: Stock): PlainRule {
  return stock.kind === 'at-age'
    ? { rule: 'fishing-mortality', F: stock.fit.points.fMsy.value }
    : { rule: 'fraction', fraction: msyRate(stock) };
}

export function cyclicGoals(model: ModelSpec): number[] | undefined {
  const ricker = model.type === 'ricker' ? rickerCoefficients(model) : undefined;
  return ricker && ricker.beta.length > 1 && ricker.alpha > 1 ? seasonalGoals(ricker) : undefined;
}

/** Whether a goal asks for more than a risk, so that it takes a search over families of rules. */
export function wantsFamilies({ rules, variability, closed, maximize = 'meanCatch' }: GoalOptions): boolean {
  return [rules, variability, closed].some((key) => key !== undefined) || maximize !== 'meanCatch';
}

/**
 * Left free, the most catch over a few decades comes from mining a stock that is thought to be large, at catches far
 * beyond any that the fit has seen. So a rule that is tuned on an index fishes no harder than the MSY rate, and keeps
 * the default procedure's limit on a rise.
 */
function withDefaults(stock: Stock, given: GoalOptions): GoalOptions {
  switch (stock.kind) {
    case 'catch-index': {
      const maxChange = changeLimit(stock.draws, given.maxChange);
      return { rules: ['fraction', 'hockey-stick'], fraction: msyRate(stock), ...given, maxChange };
    }
    case 'spawner-recruit':
      return { rules: ['escapement', 'fraction', 'hockey-stick'], fraction: LARGEST_SHARE_OF_RUN, ...given };
    case 'at-age':
      return { rules: ['fishing-mortality'], ...given };
    default:
      return given;
  }
}

export function goalFor(stock: Stock, simulation: Simulation, given: GoalOptions = {}): Goal {
  const goal = withDefaults(stock, given);
  const { risk = DEFAULT_RISK, maximize = 'meanCatch', rules: families = FAMILIES } = goal;
  const isCyclic = cyclicGoals(stock.typical.model) !== undefined;
  const rules = given.rules ?? (isCyclic ? [...families, 'seasonal' as const] : families);
  if (rules.includes('seasonal') && !isCyclic) {
    throw new InputError('has "seasonal", which needs a Ricker model with a list of beta', 'goal.rules');
  }
  if (rules.includes('fishing-mortality') && stock.reference.fishingMortalityAtMsy === undefined) {
    throw new InputError('has "fishing-mortality", which needs a stock with ages', 'goal.rules');
  }
  if (maximize === 'profit' && simulation.economics.price === undefined)
    throw new InputError('is needed to maximise profit', 'economics.price');
  if (risk < SMALLEST_RISK && isRandom(simulation)) {
    const reason = `must be at least ${SMALLEST_RISK} in a study with noise: less cannot be confirmed by simulation`;
    throw new InputError(reason, 'goal.risk');
  }
  return { ...goal, risk, maximize, rules: [...new Set(rules)] };
}
