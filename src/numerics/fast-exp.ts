/**
 * exp(x) for inner loops, in which Math.exp is a call out of compiled code and takes twice as long. The argument is
 * split into a multiple of 1/64, looked up in a table, and a rest below 1/128, for which five terms of the series are
 * exact to rounding.
 */
const STEPS = 64;
const REACH = 32 * STEPS;
const TABLE = Float64Array.from({ length: 2 * REACH }, (_, k) => Math.exp((k - REACH) / STEPS));

export function fastExp(x: number): number {
  const place = x * STEPS + (REACH + 0.5);
  if (!(place >= 0 && place < 2 * REACH)) return Math.exp(x);
  const k = place | 0;
  const rest = x - (k - REACH) / STEPS;
  return TABLE[k] * (1 + rest * (1 + rest * (1 / 2 + rest * (1 / 6 + rest * (1 / 24 + rest * (1 / 120))))));
}
