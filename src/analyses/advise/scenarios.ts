/** The options for next season that a meeting asks about, as in an ICES advice sheet. */
import jStat from 'jstat';
import { optionOf, type AgeForecast } from '../../stocks/at-age/stock.js';
import { returnsOf } from '../../stocks/salmon/escapement.js';
import { firstSeason, type Today } from '../../stocks/quota.js';
import { schedulesOf } from '../../models/age-schedules.js';
import { catchAt } from '../../models/cohorts.js';
import { present } from '../../note.js';
import { significant } from '../../numerics/sequences.js';
import { mean, median } from '../../numerics/statistics.js';
import type { Sample } from '../../simulation/futures.js';
import { holder, statesOf, type AgreedPoints, type Held, type State } from '../../simulation/held-quota.js';
import { nextSeasons, type NextSeason } from '../../simulation/next-season.js';
import type { Simulation } from '../../simulation/operating-model.js';
import { CLOSURE, type HarvestRule, type PlainRule } from '../../simulation/rules/catalogue.js';
import type { Strategy } from '../../study/schema.js';
import type { StrategyRun } from '../strategies.js';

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
  /** Under a poor, a middle and a good state of today's stock. For salmon these are runs, and the spawners left of them. */
  states: State[];
  /** If this quota is kept year after year. Salmon have none. */
  held?: Held;
  /** Set for one of the meeting's proposals. */
  proposed?: boolean;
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

/** All that it takes to work out a scenario. It is plain data, so that a page or an offline report can add its own. */
export interface ScenarioBasis {
  simulation: Simulation;
  sample: Sample;
  today: Today;
  lastCatch: number | null;
  ages?: AgeForecast & AgreedPoints & { stockAtMsy: number; error: number };
  /** For salmon: the foot of the goal's range. */
  fewestSpawners?: number;
}

export function scenariosOf(runs: readonly StrategyRun[], basis: ScenarioBasis): Scenario[] {
  const { simulation, sample, today, lastCatch, ages, fewestSpawners } = basis;
  const hold = fewestSpawners === undefined ? holder(simulation, sample, ages) : undefined;
  return nextSeasons(runs, sample).map((outcome, i) => {
    const { strategy, rule } = runs[i];
    const start = typeof strategy.start === 'number' ? strategy.start : today.start;
    const { quota } = firstSeason(rule, { ...today, start });
    return {
      name: strategy.name,
      quota,
      change: lastCatch ? quota / lastCatch - 1 : null,
      ...outcome,
      ...(hold ? hold(quota) : spawnersUnder(quota, basis)),
      ...(ages && forecastUnder(quota, ages)),
    };
  });
}

function spawnersUnder(
  quota: number,
  { simulation, today, fewestSpawners = 0 }: ScenarioBasis,
): Pick<Scenario, 'escapement' | 'expectedReturn' | 'tooFewSpawners' | 'states'> {
  const escapement = significant(Math.max(0, today.start - quota), 12);
  const runs = simulation.operatingModels.map(({ start }) => Number(start));
  const usual = statesOf(runs).map((places) => median(places.map((i) => runs[i])));
  return {
    escapement,
    expectedReturn: mean(returnsOf(simulation.operatingModels)(escapement)),
    tooFewSpawners: mean(runs.map((run) => Number(run - quota < fewestSpawners))),
    states: usual
      .with(1, today.start)
      .map((run) => significant(run, 3))
      .map((run) => ({ today: run, next: Math.max(0, run - quota), later: null })),
  };
}

/** For an assessment at age, a scenario's figures are those of the forecast, and only its chances are simulated. */
function forecastUnder(quota: number, ages: NonNullable<ScenarioBasis['ages']>): Partial<Scenario> {
  const { F, stock, stockNow } = optionOf(ages, quota);
  const excess = Math.log(quota / catchAt(schedulesOf(ages.biology), ages.numbers, ages.fMsy));
  return {
    F,
    fractionToMsy: F / ages.fMsy,
    stock,
    stockToMsy: stock / ages.stockAtMsy,
    stockChange: stock / stockNow - 1,
    overfishing: ages.error > 0 && quota > 0 ? jStat.normal.cdf(excess, 0, ages.error) : Number(excess > 1e-9),
  };
}
