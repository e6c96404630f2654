/** Whether Markov chains can be trusted, after Gelman and others, Bayesian Data Analysis, 3rd edition, 11.4 and 11.5. */
import { mean, variance } from './statistics.js';

export interface Mixing {
  /** The spread of all chains together over the spread within one. It nears 1 as they come to agree. */
  rhat: number;
  /** The number of independent draws that would tell as much. */
  effectiveDraws: number;
}

/** For one quantity, with each chain split in two so that a drift shows as disagreement. */
export function mixingOf(chains: readonly Float64Array[]): Mixing {
  const n = Math.floor(chains[0].length / 2);
  const halves = chains.flatMap((chain) => [chain.subarray(0, n), chain.subarray(n, 2 * n)]);
  const within = mean(halves.map(variance));
  if (!(within > 0)) return { rhat: Infinity, effectiveDraws: 0 };
  const overall = ((n - 1) / n) * within + variance(halves.map(mean));

  const correlation = (lag: number): number => {
    let squares = 0;
    for (const half of halves) squares += squaredSteps(half, lag);
    return 1 - squares / (halves.length * (n - lag)) / (2 * overall);
  };
  // Correlations are summed in pairs until a pair turns negative, past which they are noise.
  let time = -1;
  for (let lag = 0; lag + 1 < n; lag += 2) {
    const pair = correlation(lag) + correlation(lag + 1);
    if (pair < 0) break;
    time += 2 * pair;
  }
  return { rhat: Math.sqrt(overall / within), effectiveDraws: (halves.length * n) / Math.max(time, 1) };
}

function squaredSteps(values: Float64Array, lag: number): number {
  let total = 0;
  for (let i = lag; i < values.length; i++) total += (values[i] - values[i - lag]) * (values[i] - values[i - lag]);
  return total;
}
