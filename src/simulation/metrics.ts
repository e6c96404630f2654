import { clamp } from '../numerics/sequences.js';
import { proportionInterval, Z95, type Estimate, type Interval } from '../numerics/statistics.js';
import { isRandom, type Simulation } from './operating-model.js';
import type { MeasureName, Tally } from './tally.js';

export interface Metrics {
  /** Catch a season, over all replicates and seasons. */
  meanCatch: number;
  /** The highest share of replicates below the limit after any one season (ICES Prob3). */
  risk: number;
  /** The mean of that share over the seasons (ICES Prob1). */
  riskMean: number;
  /** The share of replicates that are ever below the limit (ICES Prob2). */
  riskEver: number;
  /** The sum of changes in catch over the sum of catches. */
  variability: number;
  /** The mean stock after the last season. */
  finalStock: number;
  /** The share of seasons with a quota of zero. */
  closed: number;
  /** The share of seasons with the stock at or above, and the harvest fraction at or below, their MSY levels. */
  green: number;
  /** The sum of catches, each discounted to season 1. */
  discountedCatch: number;
  /** The discounted sum of price × catch − cost × harvest fraction, where a price is given. */
  profit?: number;
  /** Seasons until half of the replicates have reached the stock at MSY; null if they never do. */
  recoverySeasons: number | null;
}

export type EstimatedMetric = Exclude<keyof Metrics, 'recoverySeasons'>;

/** 95% Monte Carlo intervals: how far a metric could move with other random numbers. */
export type MetricIntervals = { [Name in keyof Pick<Metrics, EstimatedMetric>]: Interval };

/** One metric from a tally that holds the measure behind it. */
export function estimateMetric(name: EstimatedMetric, tally: Tally, simulation: Simulation): Estimate {
  const { seasons, riskFrom } = simulation;
  switch (name) {
    case 'meanCatch':
      return { ...meanOf('catch', tally, seasons), estimate: tally.caught / tally.replicates / seasons };
    case 'risk':
      return proportion(Math.max(...riskBySeason(tally).slice(riskFrom - 1)), tally, simulation);
    case 'riskMean':
      return shareOf('below', tally, simulation, seasons - riskFrom + 1);
    case 'riskEver':
      return proportion((tally.moments.below?.nonZero ?? NaN) / tally.replicates, tally, simulation);
    case 'variability':
      return variability(tally);
    case 'finalStock':
      return meanOf('final', tally, 1);
    case 'closed':
    case 'green':
      return shareOf(name, tally, simulation, seasons);
    case 'discountedCatch':
      return meanOf('discounted', tally, 1);
    case 'profit':
      return meanOf('profit', tally, 1, -Infinity);
  }
}

export function riskBySeason({ below, replicates }: Tally): number[] {
  return below.map((count) => count / replicates);
}

/** Every metric of a full tally. `recovered` counts the replicates at their MSY stock, from the start on. */
export function allMetrics(
  tally: Tally,
  recovered: number[],
  simulation: Simulation,
): { metrics: Metrics; intervals: MetricIntervals } {
  const names: EstimatedMetric[] = ['meanCatch', 'risk', 'riskMean', 'riskEver', 'variability', 'finalStock'];
  names.push('closed', 'green', 'discountedCatch');
  if (simulation.economics.price !== undefined) names.push('profit');
  const estimates = names.map((name) => ({ name, ...estimateMetric(name, tally, simulation) }));
  const recovery = recovered.findIndex((count) => 2 * count >= tally.replicates);
  return {
    metrics: {
      ...(Object.fromEntries(estimates.map(({ name, estimate }) => [name, estimate])) as Omit<
        Metrics,
        'recoverySeasons'
      >),
      recoverySeasons: recovery < 0 ? null : recovery,
    },
    intervals: Object.fromEntries(
      estimates.map(({ name, lower, upper }) => [name, { lower, upper }]),
    ) as MetricIntervals,
  };
}

export function proportion(share: number, { replicates }: Pick<Tally, 'replicates'>, simulation: Simulation): Estimate {
  const interval = isRandom(simulation) ? proportionInterval(share, replicates) : { lower: share, upper: share };
  return { estimate: share, ...interval };
}

function around(estimate: number, variance: number, lowest: number): Estimate {
  const half = variance > 0 ? Z95 * Math.sqrt(variance) : 0;
  return { estimate, lower: Math.max(lowest, estimate - half), upper: estimate + half };
}

function meanOf(name: MeasureName, { moments, replicates }: Tally, divisor: number, lowest = 0): Estimate {
  const { sum = NaN, squares = NaN } = moments[name] ?? {};
  const spread = replicates > 1 ? (squares - (sum * sum) / replicates) / (replicates - 1) : 0;
  return around(sum / replicates / divisor, spread / replicates / divisor ** 2, lowest);
}

/** A share of seasons. One that came out as all or nothing has no spread to go by, so it takes Wilson's interval. */
function shareOf(name: MeasureName, tally: Tally, simulation: Simulation, seasons: number): Estimate {
  const share = meanOf(name, tally, seasons);
  if (share.estimate === 0 || share.estimate === 1) return proportion(share.estimate, tally, simulation);
  return { ...share, upper: clamp(share.upper, 0, 1) };
}

/** A ratio of two sums, with the interval of the delta method. */
function variability({ moments: { change, catch: caught }, replicates }: Tally): Estimate {
  if (!change || !caught?.sum) return around(0, 0, 0);
  const ratio = change.sum / caught.sum;
  const residualSquares = change.squares - 2 * ratio * change.withCatch + ratio ** 2 * caught.squares;
  return around(ratio, replicates > 1 ? residualSquares / caught.sum ** 2 : 0, 0);
}
