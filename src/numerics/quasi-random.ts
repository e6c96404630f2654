/** Points that fill a space more evenly than random ones, and need no seed. */
import jStat from 'jstat';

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
  while (known.length <= index) known.push(jStat.normal.inv(evenShare(known.length, axis), 0, 1));
  return known[index];
}
