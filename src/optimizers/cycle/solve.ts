/** Everything about one cyclic stock, in the user's own units. */
import { ricker, type RickerCoefficients } from '../../models/ricker.js';
import { logSpaced } from '../../numerics/sequences.js';
import type { Interval } from '../../numerics/statistics.js';
import type { PlainRule } from '../../simulation/rules/catalogue.js';
import { attractsAll, bestOrbit, bestSettling, findPeaks, goodRange, unitFree } from './intensity.js';
import { seasonAt, type Orbit } from './orbit.js';
import { bestSingleEscapement, seasonalPlan, type SeasonalPlan } from './seasonal.js';

const GOOD_SHARE = 0.95;

export interface IntensityCycle {
  intensity: number;
  /** In one cycle. */
  catch: number;
  /** Before fishing, in the season whose spawners meet the beta in the same place. */
  stock: number[];
  fractions: number[];
  catches: number[];
  /** The factor by which a small disturbance grows in one cycle. */
  multiplier: number;
  stable: boolean;
}

export interface CycleSolution extends RickerCoefficients {
  stationary: IntensityCycle & {
    /** The λ of each season. Its negative is the catch that one more recruit from that season's spawners would add. */
    lagrange: number[];
    residual: number;
    iterations: number;
    /** d²R/d(ln A)² over R: negative, as the second-order condition requires. */
    curvature: number;
    /** Whether the stock reaches this cycle from any start. */
    attractsAll: boolean;
    /** The intensities that keep 95% of the catch. */
    range: Interval;
  };
  otherPeaks: IntensityCycle[];
  /** Where the best cycle is unstable, the best that the stock settles into. */
  settling: IntensityCycle | null;
  seasonal: SeasonalPlan;
  /** Each optimum as a strategy for `compare`, with its catch in one cycle and the share of the seasonal plan's that it loses. */
  plans: { strategy: PlainRule & { name: string }; catch: number; loss: number }[];
  curve: { intensity: number[]; catch: number[]; stable: boolean[] };
}

export function solveCycle(given: RickerCoefficients): CycleSolution {
  const model = unitFree(given);
  const unit = 1 / given.beta[0];
  const inUnits = ({ intensity, logStocks, multiplier, catch: total }: Orbit): IntensityCycle => {
    const seasons = logStocks.map((y, i) => seasonAt(y, intensity, model.beta[i]));
    return {
      intensity: intensity / unit,
      catch: total * unit,
      stock: seasons.map(({ stock }) => stock * unit),
      fractions: seasons.map(({ fraction }) => fraction),
      catches: seasons.map(({ stock, fraction }) => stock * fraction * unit),
      multiplier,
      stable: Math.abs(multiplier) < 1,
    };
  };
  const [best, ...others] = findPeaks(model);
  const { lagrange, residual, iterations, curvature } = best;
  const [lower, upper] = goodRange(model, best, GOOD_SHARE).map((intensity) => intensity / unit);
  const stationary = {
    ...inUnits(best),
    lagrange,
    residual,
    iterations,
    curvature,
    attractsAll: attractsAll(model, best),
    range: { lower, upper },
  };
  const settled = stationary.stable ? undefined : bestSettling(model);
  const settling = settled ? inUnits(settled) : null;
  const seasonal = seasonalPlan(given);
  const peaks = [best, ...others].map(({ intensity }) => intensity);
  const orbits = logSpaced(Math.min(...peaks) / 8, Math.max(...peaks) * 8, 160)
    .flatMap((intensity) => bestOrbit(model, intensity) ?? [])
    .map(inUnits);
  return {
    ...given,
    stationary,
    otherPeaks: others.map(inUnits),
    settling,
    seasonal,
    plans: plansOf(given, settling ?? stationary, seasonal),
    curve: {
      intensity: orbits.map((o) => o.intensity),
      catch: orbits.map((o) => o.catch),
      stable: orbits.map((o) => o.stable),
    },
  };
}

function plansOf(model: RickerCoefficients, constant: IntensityCycle, seasonal: SeasonalPlan): CycleSolution['plans'] {
  const { msy = NaN, fractionAtMsy = NaN } = ricker.fishery?.reference({ type: 'ricker', ...model }) ?? {};
  const single = bestSingleEscapement(model);
  const plans: Omit<CycleSolution['plans'][number], 'loss'>[] = [
    { strategy: { name: 'One intensity', rule: 'intensity', intensity: constant.intensity }, catch: constant.catch },
    { strategy: { name: 'One fraction', rule: 'fraction', fraction: fractionAtMsy }, catch: msy * model.beta.length },
    { strategy: { name: 'One escapement', rule: 'escapement', escapement: single.escapement }, catch: single.catch },
    { strategy: { name: 'Seasonal plan', rule: 'escapement', escapement: seasonal.goals }, catch: seasonal.catch },
  ];
  const lossOf = (caught: number): number => (1 - caught / seasonal.catch > 1e-9 ? 1 - caught / seasonal.catch : 0);
  return plans.map((plan) => ({ ...plan, loss: lossOf(plan.catch) }));
}
