/** The options for next season that a meeting asks about, as in an ICES advice sheet. */
import { firstSeason, type Today } from '../advice/quota.js';
import { present } from '../note.js';
import type { Sample } from '../simulation/futures.js';
import { nextSeasons, type NextSeason } from '../simulation/next-season.js';
import { CLOSURE, type HarvestRule } from '../simulation/rules/catalogue.js';
import type { Strategy } from '../study/schema.js';
import type { StrategyRun } from './strategies.js';

export interface Scenario extends NextSeason {
  name: string;
  /** For salmon, the catch at the expected run. */
  quota: number;
  /** From the last catch, as a share of it. */
  change: number | null;
}

const STEP = 0.2;

/** The strategies that any advice is set beside, unless the study has its own under the same names. */
export function benchmarks(msyRate: number, lastCatch: number | null, own: Strategy[] = []): Strategy[] {
  return present<Strategy>(
    { name: 'Closure', ...CLOSURE },
    lastCatch && { name: 'Last catch', rule: 'quota', quota: lastCatch },
    { name: 'MSY rate', rule: 'fraction', fraction: msyRate },
  ).filter(({ name }) => !own.some((strategy) => strategy.name === name));
}

/** The rows before the study's own proposals. `cautious` holds a 5% risk, where that is not the advice itself. */
export function standardOptions(
  advised: HarvestRule | null,
  msyRate: number,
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
    { name: 'MSY rate', rule: 'fraction', fraction: msyRate },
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
