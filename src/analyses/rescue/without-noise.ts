import { spaced } from '../../numerics/sequences.js';
import type { Equilibrium } from '../../optimizers/rescue/tipping.js';
import type { RescueSetup } from './setup.js';

/** The way to collapse and back for one model, without noise. */

/** A catch of at least this share of the usual one raises no alarm. */
export const LOOKS_NORMAL = 0.8;

export interface WithoutNoise {
  /** Null where no fraction below 1 is too much. */
  criticalFraction: number | null;
  /** Under the baseline fraction. The threshold is null where the model has none. */
  equilibrium: number;
  threshold: number | null;
  equilibria: Equilibrium[];
  /** The equilibria over a range of fractions. */
  branches: { fraction: number; equilibria: Equilibrium[] }[];
  collapseSeason: number | null;
  /** Null if the stock never collapses, can always recover, or is never saved by the cut. */
  lastSafeSeason: number | null;
  /** The most seasons at the raised fraction after which going back to the baseline, and closing, still save the stock. */
  lastChances: { baseline: number | null; closure: number | null };
  /** From the last safe season or else from the lowest point. Null if the cut never reaches the target. */
  recoverySeasons: number | null;
  /** Without a cut: entry 0 of `stock` is the start, and of `catch` season 1. */
  uncorrected: {
    stock: number[];
    catch: number[];
    normalCatch: number;
    /** Seasons whose catch looks normal on the way to collapse. */
    deceptiveSeasons: number[];
  };
}

export function withoutNoise({
  header,
  tipping,
  equilibria,
  rescue: { baseline, raised, cut, target },
}: RescueSetup): WithoutNoise {
  const { start, seasons } = header.setting;
  const collapseSeason = tipping.collapseSeason(start, raised);
  const stock = tipping.path(
    start,
    raised,
    ({ length }) => length <= (collapseSeason === null ? seasons : collapseSeason + 3),
  );
  const lastChance = (fraction: number): number | null => {
    const threshold = tipping.threshold(fraction);
    if (collapseSeason === null || threshold === 0) return null;
    const safe = tipping.path(start, raised, (past) => past[past.length - 1] > threshold).length - 2;
    return safe < 0 ? null : safe;
  };
  const lastSafeSeason = lastChance(cut);
  const from = lastSafeSeason ?? collapseSeason ?? stock.lastIndexOf(Math.min(...stock));
  const way = tipping.path(stock[from] ?? 0, cut, (past) => past[past.length - 1] < target, from);
  const normalCatch = baseline * equilibria[equilibria.length - 1].stock;
  const catches = stock.slice(0, -1).map((size) => raised * size);
  const deceptiveSeasons =
    collapseSeason === null
      ? []
      : catches.flatMap((caught, t) => (normalCatch > 0 && caught >= LOOKS_NORMAL * normalCatch ? t + 1 : []));
  const criticalFraction = tipping.criticalFraction();
  const fractions = spaced(0, 1, 60).map((share) => (criticalFraction ?? 1) * (1 - (1 - share) ** 2) * (1 - 1e-6));
  return {
    criticalFraction,
    equilibrium: equilibria[equilibria.length - 1].stock,
    threshold: tipping.threshold(baseline) || null,
    equilibria: [{ stock: 0, stable: tipping.threshold(baseline) > 0 }, ...equilibria],
    branches: fractions.map((fraction) => ({ fraction, equilibria: tipping.equilibria(fraction) })),
    collapseSeason,
    lastSafeSeason,
    lastChances: { baseline: lastChance(baseline), closure: lastChance(0) },
    recoverySeasons: way[way.length - 1] >= target ? way.length - 1 : null,
    uncorrected: { stock, catch: catches, normalCatch, deceptiveSeasons },
  };
}
