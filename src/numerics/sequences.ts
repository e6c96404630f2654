/** 0, 1, ... count − 1. */
export function range(count: number): number[] {
  const values: number[] = [];
  for (let i = 0; i + 1 <= count; i++) values.push(i);
  return values;
}

/** `count` evenly spaced values, both ends included. */
export function spaced(from: number, to: number, count: number): number[] {
  return range(count).map((i) => (count === 1 ? from : from + ((to - from) * i) / (count - 1)));
}

/** `count` values in constant ratio, both ends included. */
export function logSpaced(from: number, to: number, count: number): number[] {
  return spaced(Math.log(from), Math.log(to), count).map(Math.exp);
}

export function clamp(value: number, lowest: number, highest: number): number {
  return value < lowest ? lowest : value > highest ? highest : value;
}

export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** The item with the highest score; the first of equals. */
export function highest<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  let best: T | undefined;
  let bestScore = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (best === undefined || value > bestScore) [best, bestScore] = [item, value];
  }
  return best;
}

/** A single value as a list of one. */
export function listOf<T>(value: T | T[]): T[] {
  return Array.isArray(value) ? value : [value];
}

/** The `index`th point of the Halton sequence, which fills the unit cube evenly at any length. */
export function haltonPoint(index: number, dimensions: number): number[] {
  return [2, 3, 5, 7, 11, 13].slice(0, dimensions).map((base) => {
    let point = 0;
    for (let rest = index + 1, step = 1 / base; rest > 0; rest = Math.floor(rest / base), step /= base) {
      point += (rest % base) * step;
    }
    return point;
  });
}

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return range(Math.ceil(items.length / size)).map((k) => items.slice(k * size, (k + 1) * size));
}
