/** A few plain quota paths for a fitted stock, each with when it rebuilds and what it gives up. */
import { range } from '../../numerics/sequences.js';
import { sum } from '../../numerics/statistics.js';
import { targetsOf } from '../../optimizers/rescue/map.js';
import { runLoop } from '../../simulation/closed-loop.js';
import { drawBatches, type Sample } from '../../simulation/futures.js';
import type { HarvestRule } from '../../simulation/rules/catalogue.js';
import { rounded } from '../../simulation/rules/rule.js';
import type { RescueSetup } from './setup.js';

/** The usual time allowed for rebuilding. A stock that closure cannot rebuild by then gets half as long again as closure needs. */
const USUAL_DEADLINE = { years: 10, generations: 3 };
/** Shares of today's quota. The phased cut falls by the same amount in each of its first seasons. */
const CUTS = [
  { id: 'noCut', name: 'No cut', share: 1, over: 1 },
  { id: 'quarter', name: 'Cut by a quarter', share: 0.75, over: 1 },
  { id: 'phasedHalf', name: 'Cut by half, in three steps', share: 0.5, over: 3 },
  { id: 'half', name: 'Cut by half', share: 0.5, over: 1 },
  { id: 'threeQuarters', name: 'Cut by three quarters', share: 0.25, over: 1 },
  { id: 'closure', name: 'Close', share: 0, over: 1 },
];

export interface RebuildingChoice {
  id: string;
  name: string;
  /** To the deadline. For salmon, where the share of the run is what is cut, they are the mean catches. */
  quotas: number[];
  /** The chance of being at the target after each season. */
  chanceBySeason: number[];
  /** The first season from which that chance stays a half or more to the deadline, or after it; 0 if it always is. */
  recovered: number | null;
  /** At the deadline. */
  chance: number;
  /** The quota given up by the deadline, against no cut. */
  givenUp: number;
  /** The mean catch by then, which falls short of the quotas where the stock gives out. */
  caught: number;
}

export interface RebuildingChoices {
  by: number;
  /** The chance that the stock is at the target today. */
  today: number;
  /** From the mildest to the hardest. */
  paths: RebuildingChoice[];
}

export function rebuildingChoices(
  { simulation, target, rescue, header, isRun }: RescueSetup,
  sample: Sample,
  asked?: number,
): RebuildingChoices {
  const seasons = Math.max(simulation.seasons, asked ?? 0);
  const longer = { ...simulation, seasons };
  const batches = drawBatches(longer, sample).map((futures) => ({ futures, targets: targetsOf(target, futures) }));
  const reached = (stocks: Float64Array, targets: Float64Array): number =>
    sum(stocks.map((stock, i) => Number(stock >= targets[i]))) / sample.replicates;
  const now = isRun ? rescue.raised : rescue.raised * header.setting.start;
  const runs = CUTS.map(({ id, name, share, over }) => {
    const levels = range(seasons).map((t) => rounded(now * (1 - (1 - share) * Math.min(1, (t + 1) / over))));
    const steps = levels
      .slice(0, over)
      .map((level, t) =>
        isRun
          ? { from: t + 1, rule: 'fraction' as const, fraction: level }
          : { from: t + 1, rule: 'quota' as const, quota: level },
      );
    const rule: HarvestRule = { rule: 'schedule', steps };
    const [chances, catches] = [range(seasons + 1).fill(0), range(seasons).fill(0)];
    for (const { futures, targets } of batches) {
      runLoop(longer, futures, rule, ({ index, before, after, catches: caught }) => {
        if (index === 0) chances[0] += reached(before, targets);
        chances[index + 1] += reached(after, targets);
        catches[index] += sum(caught) / sample.replicates;
      });
    }
    return { id, name, chances, catches, quotas: isRun ? catches : levels };
  });
  const underClosure = runs[runs.length - 1].chances.findIndex((chance) => chance >= 0.5);
  const by =
    asked ??
    Math.min(
      seasons,
      underClosure < 0
        ? seasons
        : Math.max(USUAL_DEADLINE[isRun ? 'generations' : 'years'], Math.ceil(1.5 * underClosure)),
    );
  const total = (values: number[]): number => sum(values.slice(0, by));
  return {
    by,
    today: runs[0].chances[0],
    paths: runs.map(({ id, name, chances, catches, quotas }) => {
      const recovered = chances.findIndex((_, t) =>
        chances.slice(t, Math.max(t, by) + 1).every((chance) => chance >= 0.5),
      );
      return {
        id,
        name,
        quotas: quotas.slice(0, by),
        chanceBySeason: chances.slice(1),
        recovered: recovered < 0 ? null : recovered,
        chance: chances[by],
        givenUp: Math.max(0, total(runs[0].quotas) - total(quotas)),
        caught: total(catches),
      };
    }),
  };
}
