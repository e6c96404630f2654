/** The options for next season that a meeting asks about, as in an ICES advice sheet. */
import jStat from 'jstat';
import { optionOf } from '../advice/at-age.js';
import { firstSeason, type Today } from '../advice/quota.js';
import type { FittedAges } from '../estimation/at-age/fit.js';
import { schedulesOf } from '../models/age-schedules.js';
import { catchAt, type Cohorts } from '../models/cohorts.js';
import { present } from '../note.js';
import type { Sample } from '../simulation/futures.js';
import { nextSeasons, type NextSeason } from '../simulation/next-season.js';
import { CLOSURE, type HarvestRule, type PlainRule } from '../simulation/rules/catalogue.js';
import type { Strategy } from '../study/schema.js';
import type { StrategyRun } from './strategies.js';

export interface Scenario extends NextSeason {
  name: string;
  /** For salmon, the catch at the expected run. */
  quota: number;
  /** From the last catch, as a share of it. */
  change: number | null;
  /** Mean F, for an assessment at age. Then `fractionToMsy` is that over Fmsy, and the stock is the forecast's. */
  F?: number;
  /** For salmon: the spawners left of the expected run, and their brood's mean return. */
  escapement?: number;
  expectedReturn?: number;
  /** The chance of fewer spawners than the foot of the goal's range, if the quota is taken whatever the run. */
  tooFewSpawners?: number;
}

const STEP = 0.2;

/** The strategies that any advice is set beside, unless the study has its own under the same names. */
export function benchmarks(msyRule: PlainRule, lastCatch: number | null, own: Strategy[] = []): Strategy[] {
  return present<Strategy>(
    { name: 'Closure', ...CLOSURE },
    lastCatch && { name: 'Last catch', rule: 'quota', quota: lastCatch },
    { name: 'MSY rate', ...msyRule },
  ).filter(({ name }) => !own.some((strategy) => strategy.name === name));
}

/** The rows before the study's own proposals. `cautious` holds a 5% risk, where that is not the advice itself. */
export function standardOptions(
  advised: HarvestRule | null,
  msyRule: PlainRule,
  lastCatch: number | null,
  cautious?: HarvestRule | null,
): Strategy[] {
  const held = (name: string, factor: number): Strategy | 0 | null =>
    lastCatch && { name, rule: 'quota', quota: factor * lastCatch };
  return present<Strategy>(
    { name: 'Advice', ...(advised ?? CLOSURE) },
    { name: 'Closure', ...CLOSURE },
    held('Last catch less 20%', 1 - STEP),
    held('Last catch', 1),
    held('Last catch plus 20%', 1 + STEP),
    { name: 'MSY rate', ...msyRule },
    cautious !== undefined && { name: 'Long-run risk of 5%', ...(cautious ?? CLOSURE) },
  );
}

export function scenariosOf(
  runs: readonly StrategyRun[],
  today: Today,
  lastCatch: number | null,
  sample: Sample,
): Scenario[] {
  return nextSeasons(runs, sample).map((outcome, i) => {
    const { strategy, rule } = runs[i];
    const { quota } = firstSeason(rule, {
      ...today,
      start: typeof strategy.start === 'number' ? strategy.start : today.start,
    });
    return { name: strategy.name, quota, change: lastCatch ? quota / lastCatch - 1 : null, ...outcome };
  });
}

/** For an assessment at age, a scenario's figures are those of the forecast, and only its chances are simulated. */
export function forecastScenarios(
  scenarios: Scenario[],
  fitted: FittedAges,
  cohorts: Cohorts,
  error: number,
): Scenario[] {
  const { points } = fitted.summary;
  const schedules = schedulesOf(fitted.biology);
  const atMsy = catchAt(schedules, cohorts.numbers, points.fMsy.value);
  return scenarios.map((scenario) => {
    const { F, stock, stockNow } = optionOf(fitted, cohorts, scenario.quota);
    const excess = Math.log(scenario.quota / atMsy);
    return {
      ...scenario,
      F,
      fractionToMsy: F / points.fMsy.value,
      stock,
      stockToMsy: stock / fitted.reference.stockAtMsy,
      stockChange: stock / stockNow - 1,
      overfishing: error > 0 && scenario.quota > 0 ? jStat.normal.cdf(excess, 0, error) : Number(excess > 1e-9),
    };
  });
}
