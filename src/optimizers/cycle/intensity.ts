/** Finds the highest of the catch's peaks over intensity: a scan of all cycles shows where Newton should start. */
import { InputError } from '../../input-error.js';
import type { RickerCoefficients } from '../../models/ricker.js';
import { minimizeOnGrid } from '../../numerics/minimize-scalar.js';
import { findRoot } from '../../numerics/roots.js';
import { highest, logSpaced, spaced } from '../../numerics/sequences.js';
import { solveLagrange, type Stationary } from './lagrange.js';
import { afterCycle, logStockRange, orbitsAt, type Orbit } from './orbit.js';

/** Neighbouring intensities of the scan differ by this factor. */
const SCAN_RATIO = 1.12;
const MOST_STARTS = 12;
/** A cycle nearer than this to losing its stability takes too long to settle to be of use. */
const SETTLING = 0.95;

/** The same stock in units of 1/beta₁, in which every function here works. */
export function unitFree({ alpha, beta }: RickerCoefficients): RickerCoefficients {
  return { alpha, beta: beta.map((b) => b / beta[0]) };
}

export function scanGrid({ alpha, beta }: RickerCoefficients, ratio = SCAN_RATIO): number[] {
  // A very productive stock can be worth leaving to overcrowd and crash, which takes a low intensity.
  const [from, to] = [Math.min(...beta) / Math.max(4, Math.sqrt(alpha)), 4 * Math.max(...beta)];
  return logSpaced(from, to, 1 + Math.ceil(Math.log(to / from) / Math.log(ratio)));
}

/** Every peak found, the highest first. */
export function findPeaks(model: RickerCoefficients): Stationary[] {
  // Long cycles and very productive stocks have many narrow peaks.
  const first = model.beta.length <= 3 && model.alpha <= 50 ? SCAN_RATIO : SCAN_RATIO ** (1 / 5);
  for (const ratio of [first, first ** (1 / 8)]) {
    const columns = scanGrid(model, ratio).map((intensity) => orbitsAt(model, intensity));
    const starts = columns
      .flatMap((orbits, k) =>
        orbits.filter((orbit) => !isBeaten(orbit, columns[k - 1]) && !isBeaten(orbit, columns[k + 1])),
      )
      .sort((a, b) => b.catch - a.catch)
      .slice(0, MOST_STARTS);
    const peaks = starts
      .map((start) => solveLagrange(model, start))
      .filter(({ converged, curvature }) => converged && curvature < 0)
      .sort((a, b) => b.catch - a.catch)
      .filter((peak, k, all) => k === 0 || Math.abs(peak.catch / all[k - 1].catch - 1) > 1e-9);
    if (peaks.length > 0 && peaks[0].catch >= starts[0].catch * (1 - 1e-9)) return peaks;
  }
  throw new InputError('No best intensity could be confirmed: with this alpha and beta the cycles are too tangled.');
}

/** Whether the cycle that continues this one, in the next column of the scan, yields more. */
function isBeaten(orbit: Orbit, neighbours: Orbit[] = []): boolean {
  const distance = ({ logStocks }: Orbit): number => Math.hypot(...logStocks.map((y, i) => y - orbit.logStocks[i]));
  return (highest(neighbours, (other) => -distance(other))?.catch ?? 0) > orbit.catch;
}

/** The cycle with the most catch at this intensity, among those whose multiplier is within ± `limit`. */
export function bestOrbit(model: RickerCoefficients, intensity: number, limit = Infinity): Orbit | undefined {
  const orbits = orbitsAt(model, intensity).filter(({ multiplier }) => Math.abs(multiplier) < limit);
  return highest(orbits, (orbit) => orbit.catch);
}

/** The best cycle that the stock really settles into. */
export function bestSettling(model: RickerCoefficients): Orbit | undefined {
  const loss = (intensity: number): number => -(bestOrbit(model, intensity, SETTLING)?.catch ?? 0);
  return bestOrbit(model, minimizeOnGrid(loss, scanGrid(model, 1.01)).x, SETTLING);
}

/** The unbroken range of intensity around `best` that keeps `share` of its catch. */
export function goodRange(model: RickerCoefficients, best: Orbit, share: number): [number, number] {
  const limit = Math.abs(best.multiplier) < 1 ? 1 : Infinity;
  const surplus = (intensity: number): number =>
    (intensity === best.intensity ? best.catch : (bestOrbit(model, intensity, limit)?.catch ?? 0)) - share * best.catch;
  const edge = (ratio: number): number => {
    let inside = best.intensity;
    for (let step = 0; step < 500 && surplus(inside * ratio) > 0; step++) inside *= ratio;
    const root = findRoot(surplus, inside, inside * ratio, 1e-9);
    return root.converged ? root.x : inside;
  };
  return [edge(1 / 1.02), edge(1.02)];
}

/** Whether stocks that start anywhere from nearly gone to overfull all end on this cycle. */
export function attractsAll(model: RickerCoefficients, orbit: Orbit): boolean {
  const [lowest, top] = logStockRange(model, orbit.intensity);
  return spaced(Math.max(lowest, top - 12), top, 40).every((start) => {
    let y = start;
    for (let cycle = 0; cycle < 5000 && Math.abs(y - orbit.logStocks[0]) > 1e-3; cycle++)
      y = afterCycle(model, orbit.intensity, y);
    return Math.abs(y - orbit.logStocks[0]) <= 1e-3;
  });
}
