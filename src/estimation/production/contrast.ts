/** How far each index moves, and whether that is more than its own noise. */
import { mean, variance } from '../../numerics/statistics.js';
import type { ScaledData } from './data.js';

export interface Swing {
  /** The largest rise or fall, as a factor. */
  size: number;
  /** Whether it does so beyond its noise. */
  rises: boolean;
  falls: boolean;
}

/** The one-sided normal quantile at 5%. */
export const Z_ONE_SIDED = 1.645;

/**
 * By how many standard errors a series is smoother than noise about one level: von Neumann's ratio of the mean square
 * of its steps to its variance, which for noise is 2.
 */
function smoothness(logs: number[]): number {
  const n = logs.length;
  const steps = mean(logs.slice(1).map((log, t) => (log - logs[t]) ** 2));
  return n > 2 && steps > 0 ? (1 - steps / (2 * variance(logs))) * Math.sqrt((n * n - 1) / (n - 2)) : 0;
}

export function swingsOf(data: ScaledData): Swing[] {
  return data.indices.map((_, j) => {
    const logs = data.observations.filter(({ index }) => index === j).map(({ value }) => value);
    // Three-year means, so that one odd survey is not taken for a swing.
    const smoothed = logs.slice(2).map((_log, t) => mean(logs.slice(t, t + 3)));
    const rises = smoothed.map((log, t) => log - Math.min(...smoothed.slice(0, t + 1)));
    const falls = smoothed.map((log, t) => Math.max(...smoothed.slice(0, t + 1)) - log);
    const noise = Math.sqrt(mean(logs.slice(2).map((log, t) => (log - 2 * logs[t + 1] + logs[t]) ** 2)) / 6);
    const isSignal = smoothness(logs) > Z_ONE_SIDED;
    // Noise alone swings a three-year mean by about twice its own sd, so only what is beyond that counts.
    const beyond = (moves: number[]): boolean => isSignal && Math.max(0, ...moves) > Math.max(Math.log(1.2), 2 * noise);
    const size = Math.exp(Math.max(0, ...rises, ...falls));
    return { size, rises: beyond(rises), falls: beyond(falls) };
  });
}
