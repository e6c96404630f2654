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
  const next = xor4096([seed, ...names].join(':'));
  let spare = NaN;
  return {
    uniform: () => next() + HALF_STEP,
    // Marsaglia's polar method, which yields two values a round.
    normal() {
      if (!Number.isNaN(spare)) {
        const value = spare;
        spare = NaN;
        return value;
      }
      for (;;) {
        const u = 2 * next() - 1;
        const v = 2 * next() - 1;
        const square = u * u + v * v;
        if (square >= 1 || square === 0) continue;
        const scale = Math.sqrt((-2 * Math.log(square)) / square);
        spare = v * scale;
        return u * scale;
      }
    },
  };
}
