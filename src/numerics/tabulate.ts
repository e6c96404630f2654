/**
 * A costly function on [0, top] as cubic pieces, on a grid that is even in √x so that it is finest near zero. The
 * grid is halved until the cubic through each four points agrees with the function at the middle of its piece, which
 * is where it errs most; the function's values there then become points of the finer table that is returned.
 */
import { range } from './sequences.js';

export interface Tabulated {
  /** Outside the table, or if it never met the tolerance, this is the function itself. */
  at: (x: number) => number;
  /** The largest error found, in units of the error allowed. */
  error: number;
}

const FEWEST_PIECES = 64;
const MOST_PIECES = 8192;

export function tabulate(f: (x: number) => number, top: number, allowed: (value: number) => number): Tabulated {
  const valueAt = (share: number): number => f(top * share * share);
  let values = range(FEWEST_PIECES + 1).map((i) => valueAt(i / FEWEST_PIECES));
  let error = Infinity;
  while (!(error <= 1) && values.length <= MOST_PIECES) {
    const pieces = values.length - 1;
    const coarse = interpolant(values, top, f);
    const middles = range(pieces).map((i) => valueAt((i + 0.5) / pieces));
    error = Math.max(
      ...middles.map((exact, i) => Math.abs(coarse(top * ((i + 0.5) / pieces) ** 2) - exact) / allowed(exact)),
    );
    values = values.flatMap((value, i) => (i < pieces ? [value, middles[i]] : value));
  }
  return { at: error <= 1 ? interpolant(values, top, f) : f, error };
}

function interpolant(values: number[], top: number, f: (x: number) => number): (x: number) => number {
  const pieces = values.length - 1;
  // The function is even in √x, which gives the point before the first.
  const terms = Float64Array.from(
    range(pieces - 1).flatMap((i) => {
      const [a, b, c, d] = [values[Math.abs(i - 1)], values[i], values[i + 1], values[i + 2]];
      return [b, c - a / 3 - b / 2 - d / 6, (a + c) / 2 - b, (d - a) / 6 + (b - c) / 2];
    }),
  );
  const scale = (pieces * pieces) / top;
  return (x) => {
    const place = Math.sqrt(x * scale);
    if (!(place < pieces - 1)) return f(x);
    const piece = place | 0;
    const t = place - piece;
    const k = 4 * piece;
    return terms[k] + t * (terms[k + 1] + t * (terms[k + 2] + t * terms[k + 3]));
  };
}
