import { range } from '../../numerics/sequences.js';
import { mean } from '../../numerics/statistics.js';
import type { Column } from '../sheet.js';

/** Weights at age in one unit, and with none missing. */

const IN_KILOGRAMS: Partial<Record<string, number>> = {
  g: 1e-3,
  gram: 1e-3,
  grams: 1e-3,
  kg: 1,
  t: 1e3,
  lb: 0.4536,
  lbs: 0.4536,
};

/** The factor that brings a column to kilograms, where the columns of weights are headed with different units. */
export function toOneUnit(columns: readonly Column[]): (column: Column) => number {
  const factorOf = ({ unit = '', role }: Column): number | undefined =>
    /weight$/i.test(role ?? '') ? IN_KILOGRAMS[unit.toLowerCase()] : undefined;
  const differ = new Set(columns.flatMap((column) => factorOf(column) ?? [])).size > 1;
  return (column) => (differ && factorOf(column)) || 1;
}

const NEAREST_YEARS = 3;

/** A weight of zero means that no fish of that age was weighed. It becomes the mean of the nearest years that have one. */
export function withoutZeros(weights: number[][]): number[][] {
  return weights.map((row, t) =>
    row.map((weight, a) => {
      if (weight > 0) return weight;
      const weighed = range(weights.length)
        .filter((other) => weights[other][a] > 0)
        .sort((x, y) => Math.abs(x - t) - Math.abs(y - t));
      return mean(weighed.slice(0, NEAREST_YEARS).map((other) => weights[other][a])) || 0;
    }),
  );
}
