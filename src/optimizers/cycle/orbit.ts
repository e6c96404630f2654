/**
 * The cycles of a Ricker stock under one constant intensity a. Stock is in units of 1/beta₁, and is followed by its
 * log y, because a bad season can leave it many orders below a good one.
 */
import type { RickerCoefficients } from '../../models/ricker.js';
import { findRoot, findRoots } from '../../numerics/roots.js';
import { spaced } from '../../numerics/sequences.js';

export interface SeasonState {
  stock: number;
  fraction: number;
  escapement: number;
  /** How the next log stock changes with this one. */
  slope: number;
}

/** A stock that repeats with its environment. */
export interface Orbit {
  intensity: number;
  logStocks: number[];
  /** In one cycle. */
  catch: number;
  /** The factor by which a small disturbance grows in one cycle. */
  multiplier: number;
}

export function seasonAt(logStock: number, intensity: number, beta: number): SeasonState {
  const stock = Math.exp(logStock);
  const spared = 1 / (1 + intensity * stock);
  const escapement = stock * spared;
  return { stock, fraction: intensity * escapement, escapement, slope: spared * (1 - beta * escapement) };
}

export function nextLogStock(logStock: number, intensity: number, logAlpha: number, beta: number): number {
  const stock = Math.exp(logStock);
  const pressure = intensity * stock;
  return logAlpha + logStock - Math.log1p(pressure) - (beta * stock) / (1 + pressure);
}

export function afterCycle({ alpha, beta }: RickerCoefficients, intensity: number, logStock: number): number {
  const logAlpha = Math.log(alpha);
  let y = logStock;
  for (const crowding of beta) y = nextLogStock(y, intensity, logAlpha, crowding);
  return y;
}

export function orbitOf(beta: readonly number[], intensity: number, logStocks: number[]): Orbit {
  const orbit = { intensity, logStocks, catch: 0, multiplier: 1 };
  logStocks.forEach((y, i) => {
    const { stock, fraction, slope } = seasonAt(y, intensity, beta[i]);
    orbit.catch += fraction * stock;
    orbit.multiplier *= slope;
  });
  return orbit;
}

/** Log stocks that hold every cycle's first season between them. */
export function logStockRange({ alpha, beta }: RickerCoefficients, intensity: number): [number, number] {
  const [harshest, mildest] = [Math.max(...beta), Math.min(...beta)];
  const highest = Math.log(alpha / Math.E / mildest) + 0.01;
  // Below the harshest season's own equilibrium a stock always grows, so it gets no lower than one crash from the top.
  const growing = Math.log(Math.min(Math.log(alpha), 1) / (harshest + intensity)) - 2;
  return [Math.min(growing, nextLogStock(highest, intensity, Math.log(alpha), harshest)) - 0.01, highest];
}

/** Every cycle that a search over the first season's stock finds. */
export function orbitsAt(model: RickerCoefficients, intensity: number): Orbit[] {
  const { alpha, beta } = model;
  const [lowest, highest] = logStockRange(model, intensity);
  const gap = (y: number): number => afterCycle(model, intensity, y) - y;
  // The log slope of a season is at least −(beta − a)² / (4·a·beta). While that is above −1 there is one cycle only.
  const unique = beta.length === 1 || beta.every((b) => b < intensity || (b - intensity) ** 2 < 4 * intensity * b);
  const starts = unique ? [findRoot(gap, lowest, highest, 1e-12).x] : findRoots(gap, searchGrid(lowest, highest));
  const logAlpha = Math.log(alpha);
  return starts
    .filter((y) => Math.abs(gap(y)) < 1e-6)
    .map((first) => {
      const logStocks = [first];
      for (let i = 1; i < beta.length; i++)
        logStocks.push(nextLogStock(logStocks[i - 1], intensity, logAlpha, beta[i - 1]));
      return orbitOf(beta, intensity, logStocks);
    });
}

/** Denser towards the top, where the map folds. */
function searchGrid(lowest: number, highest: number): number[] {
  return spaced(Math.log1p(highest - lowest), 0, 40).map((depth) => highest - Math.expm1(depth));
}
