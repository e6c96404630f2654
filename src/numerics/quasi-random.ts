/** Points that fill a space more evenly than random ones, and need no seed. */

/** The `index`th point, along one `axis`, of the sequence that steps by the square root of a prime on each axis. */
export function evenShare(index: number, axis: number): number {
  return ((index + 0.5) * stepOf(axis)) % 1;
}

const PRIMES = [2];
const STEPS: number[] = [];

function stepOf(axis: number): number {
  for (let candidate = PRIMES[PRIMES.length - 1] + 1; PRIMES.length <= axis; candidate++) {
    if (PRIMES.every((prime) => candidate % prime !== 0)) PRIMES.push(candidate);
  }
  return (STEPS[axis] ??= Math.sqrt(PRIMES[axis]));
}

const NORMALS: number[][] = [];

/** As `evenShare`, for a standard normal deviate. */
export function evenNormal(index: number, axis: number): number {
  const known = (NORMALS[axis] ??= []);
  while (known.length <= index) known.push(normalQuantile(evenShare(known.length, axis)));
  return known[index];
}

// The coefficients of Peter Acklam's rational approximation, highest power first. It is good to about 1e-9, and a fit
// asks for so many quantiles that jStat's iterated ones are a noticeable part of its time.
const CENTRE = [
  [-39.69683028665376, 220.9460984245205, -275.9285104469687, 138.357751867269, -30.66479806614716, 2.506628277459239],
  [-54.47609879822406, 161.5858368580409, -155.6989798598866, 66.80131188771972, -13.28068155288572, 1],
];
const TAIL = [
  [
    -0.007784894002430293, -0.3223964580411365, -2.400758277161838, -2.549732539343734, 4.374664141464968,
    2.938163982698783,
  ],
  [0.007784695709041462, 0.3224671290700398, 2.445134137142996, 3.754408661907416, 1],
];
const TAIL_SHARE = 0.02425;

function polynomial(coefficients: number[], x: number): number {
  let value = 0;
  for (let k = 0; k < coefficients.length; k++) value = value * x + coefficients[k];
  return value;
}

function normalQuantile(share: number): number {
  const [off, beyond] = [share - 0.5, Math.min(share, 1 - share)];
  if (beyond >= TAIL_SHARE) return (off * polynomial(CENTRE[0], off * off)) / polynomial(CENTRE[1], off * off);
  const root = Math.sqrt(-2 * Math.log(beyond));
  return (-Math.sign(off) * polynomial(TAIL[0], root)) / polynomial(TAIL[1], root);
}
