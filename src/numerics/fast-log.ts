/**
 * ln(x) for inner loops, for the reason given in fast-exp.ts. The argument is split into the nearest number with eight
 * binary places, whose logarithm is looked up, and a factor within 1/512 of one, for which five terms of the series
 * are enough. The error is that of rounding a number the size of the answer, or of one if that is more.
 */
const PLACES = 256;
const BITS = new DataView(new ArrayBuffer(8));
const BIAS = 1023;
const SCALES = Float64Array.from({ length: 2 * BIAS }, (_, exponent) => 2 ** (BIAS - exponent));
const INVERSES = Float64Array.from({ length: PLACES }, (_, k) => PLACES / (PLACES + k));
const LOGS = INVERSES.map((inverse) => -Math.log(inverse));

export function fastLog(x: number): number {
  if (!(x > 1e-300 && x < 1e300)) return Math.log(x);
  BITS.setFloat64(0, x, true);
  // The exponent and the first eight places, rounded.
  const nearest = (BITS.getInt32(4, true) + 0x800) >> 12;
  const exponent = nearest >> 8;
  const k = nearest & 0xff;
  const rest = x * SCALES[exponent] * INVERSES[k] - 1;
  const square = rest * rest;
  const series = rest + square * (rest * (1 / 3) - 1 / 2 + square * (rest * (1 / 5) - 1 / 4));
  return (exponent - BIAS) * Math.LN2 + LOGS[k] + series;
}
