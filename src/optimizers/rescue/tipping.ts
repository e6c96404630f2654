/**
 * Where a one-state stock tips over, without noise. Stocks are before fishing, in the first season of a cycle.
 * The threshold and the critical fraction are the roots of x = f((1 − H)·x) in Perevaryukha (2014).
 */
import type { Curve } from '../../models/model.js';
import { minimizeOnGrid } from '../../numerics/minimize-scalar.js';
import { findRoot, findRoots } from '../../numerics/roots.js';
import { logSpaced } from '../../numerics/sequences.js';

/** A stock under this share of its start has collapsed. */
export const COLLAPSED = 0.01;
/** A decline just past the critical fraction can linger for very long; one that outlasts this is not called a collapse. */
export const LONGEST_RUN = 10_000;

export interface Equilibrium {
  stock: number;
  stable: boolean;
}

export class Tipping {
  private readonly logStocks: number[];

  /** `scale` is any stock of the right order, such as the unfished one. */
  constructor(
    private readonly curve: Curve,
    scale: number,
  ) {
    this.logStocks = logSpaced(1e-9 * scale, 20 * scale, 500).map(Math.log);
  }

  /** The stock before each season, from `start`, for as long as `goOn` says. */
  path(start: number, fraction: number, goOn: (stocks: number[]) => boolean, firstSeason = 0): number[] {
    const stocks = [start];
    while (stocks.length <= LONGEST_RUN && goOn(stocks)) {
      const stock = stocks[stocks.length - 1];
      stocks.push(this.curve.next(stock, fraction * stock, (firstSeason + stocks.length - 1) % this.curve.period));
    }
    return stocks;
  }

  /** The positive ones, ascending. */
  equilibria(fraction: number): Equilibrium[] {
    const gain = (logStock: number): number => this.gain(logStock, fraction);
    // Near the critical fraction two of them are closer than the grid, with the peak between them.
    const grid = [...this.logStocks, this.peak(fraction).x].sort((a, b) => a - b);
    return findRoots(gain, grid).map((logStock) => {
      const slope = 1 + (gain(logStock + 1e-5) - gain(logStock - 1e-5)) / 2e-5;
      return { stock: Math.exp(logStock), stable: Math.abs(slope) < 1 };
    });
  }

  /** The stock below which this fraction ends in collapse: 0 if there is none, and infinite if every stock collapses. */
  threshold(fraction: number): number {
    if (this.gain(this.logStocks[0], fraction) > 0) return 0;
    return this.equilibria(fraction)[0]?.stock ?? Infinity;
  }

  /** The fraction past which no stock can hold its own; null if even the whole of a small enough stock grows back. */
  criticalFraction(): number | null {
    const root = findRoot((fraction) => -this.peak(fraction).value, 0, 1, 1e-12);
    return root.converged ? root.x : null;
  }

  /** The first season that leaves the stock collapsed. A trough after overcrowding, which it comes back from, is none. */
  collapseSeason(start: number, fraction: number): number | null {
    if (this.threshold(fraction) === 0 && (this.equilibria(fraction).at(-1)?.stock ?? 0) >= COLLAPSED * start)
      return null;
    const stocks = this.path(start, fraction, (past) => past[past.length - 1] >= COLLAPSED * start);
    return stocks[stocks.length - 1] < COLLAPSED * start ? stocks.length - 1 : null;
  }

  /** The growth of the stock over one cycle, as a share of it. */
  private gain(logStock: number, fraction: number): number {
    const start = Math.exp(logStock);
    let stock = start;
    for (let phase = 0; phase < this.curve.period; phase++) stock = this.curve.next(stock, fraction * stock, phase);
    return stock / start - 1;
  }

  private peak(fraction: number): { x: number; value: number } {
    return minimizeOnGrid((logStock) => -this.gain(logStock, fraction), this.logStocks);
  }
}
