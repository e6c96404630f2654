/**
 * exp(x) for inner loops, in which Math.exp is a call out of compiled code and takes twice as long. The argument is
 * split into a multiple of 1/1024, looked up in a table, and a rest below 1/2048, for which three terms of the series are
 * good to 3e-15.
 */
const STEPS = 1024;
const REACH = 16 * STEPS;
const TABLE = new Float64Array(2 * REACH).map((_, k) => Math.exp((k - REACH) / STEPS));

export function fastExp(x: number): number {
  const place = x * STEPS + (REACH + 0.5);
  if (!(place >= 0 && place < 2 * REACH)) return Math.exp(x);
  const k = place | 0;
  const rest = x - (k - REACH) / STEPS;
  return TABLE[k] * (1 + rest + rest * rest * (1 / 2 + rest * (1 / 6)));
}

/** Multiplies each of `values` by the exponential of its `power`. */
export function timesExp(values: Float64Array, powers: Float64Array): void {
  let i = 0;
  for (const last = values.length - 4; i <= last; i += 4) {
    values[i] *= fastExp(powers[i]);
    values[i + 1] *= fastExp(powers[i + 1]);
    values[i + 2] *= fastExp(powers[i + 2]);
    values[i + 3] *= fastExp(powers[i + 3]);
  }
  for (; i < values.length; i++) values[i] *= fastExp(powers[i]);
}
