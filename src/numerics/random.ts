import xor4096 from 'seedrandom/lib/xor4096.js';

export interface Random {
  /** Uniform on the open interval (0, 1). */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
}

const HALF_STEP = 2 ** -33;

/**
 * An independent stream for each seed and list of names. The generator is xor4096 because streams with similar
 * names correlate under seedrandom's smaller generators, and collide under its default one.
 */
export function randomStream(seed: number, ...names: (string | number)[]): Random {
  const next = generatorOf(seed, names);
  const pair = new Float64Array(2);
  let hasSpare = false;
  return {
    uniform: () => next() + HALF_STEP,
    normal() {
      hasSpare = !hasSpare;
      if (hasSpare) fillNormal(pair, next);
      return pair[hasSpare ? 0 : 1];
    },
  };
}

/** The first `count` values of that stream's `normal`, which come several times quicker all at once. */
export function normalDeviates(count: number, seed: number, ...names: (string | number)[]): Float64Array {
  const values = new Float64Array(count + (count % 2));
  fillNormal(values, generatorOf(seed, names));
  return values.subarray(0, count);
}

function generatorOf(seed: number, names: (string | number)[]): () => number {
  return xor4096([seed, ...names].join(':'));
}

/** Marsaglia's polar method, which yields two values a round. */
function fillNormal(values: Float64Array, next: () => number): void {
  for (let i = 0, n = values.length; i < n;) {
    const u = 2 * next() - 1;
    const v = 2 * next() - 1;
    const square = u * u + v * v;
    if (square >= 1 || square === 0) continue;
    const scale = Math.sqrt((-2 * Math.log(square)) / square);
    values[i++] = u * scale;
    values[i++] = v * scale;
  }
}
