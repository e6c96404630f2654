/** What a system does in the long run, told from a long path and its largest Lyapunov exponent. */
import type { System } from '../../models/model.js';
import { range, spaced } from '../../numerics/sequences.js';
import { mean } from '../../numerics/statistics.js';
import { findEquilibria, type Equilibrium } from './equilibria.js';
import { follow, namedOf, sizeOf, strideOf, type Breakdown } from './system.js';

export interface Regime {
  kind: 'extinction' | 'equilibrium' | 'cycle' | 'quasiperiodic' | 'chaos' | 'growth';
  /** In seasons, or for a flow in its own time. 1 at an equilibrium, and null where there is none. */
  period: number | null;
  /** The first state's values over one period, ascending; for a flow's cycle its lowest and highest. */
  points: number[];
  /** A unit of time. Null where the path breaks down, or where disturbances vanish at once. */
  lyapunov: number | null;
  /** Set where a state passes below zero in the long run, which counts as extinction. */
  breakdown: Breakdown | null;
}

const STRIDES = { map: 40_000, flow: 6000 };
const LONGEST_PERIOD = 512;
const SAME = 1e-7;
/** An exponent from this long a path is good to about this much. */
const CHAOTIC = 1e-3;
/** What has changed by this factor, twice over as the time doubled, is still on its way. */
const TREND = 1.25;

function distance(a: readonly number[], b: readonly number[]): number {
  return sizeOf(a.map((value, i) => value - b[i]));
}

interface LongPath {
  /** The state after each stride. */
  path: number[][];
  stride: number;
  breakdown: Breakdown | null;
}

/** Follows a system for up to `strides`, and stops early once it is at rest or gone. */
export function longPath(system: System, start: number[], strides: number, tolerance = 1e-10): LongPath {
  const stride = strideOf(system, start);
  const from = system.settlesAt ?? 0;
  const lead = follow(system, start, [0, from].slice(0, from > 0 ? 2 : 1), tolerance);
  const path = lead.states.slice(-1);
  const chunk = system.kind === 'map' ? (system.period ?? 1) * Math.ceil(50 / (system.period ?? 1)) : 50;
  // A solver's steps wander about an equilibrium by a few times its tolerance.
  const stillness = system.kind === 'flow' ? 20 * tolerance : 1e-12;
  let { breakdown } = lead;
  while (!breakdown && path.length <= strides) {
    const times = range(chunk + 1).map((k) => from + (path.length - 1 + k) * stride);
    const part = follow(system, path[path.length - 1], times, tolerance);
    path.push(...part.states.slice(1));
    breakdown = part.breakdown;
    const last = path[path.length - 1];
    if (
      sizeOf(last) <= 1e-250 * sizeOf(start) ||
      path.slice(-chunk).every((state) => distance(state, last) <= stillness * sizeOf(last))
    )
      break;
  }
  return { path, stride, breakdown };
}

export interface LongRun {
  regime: Regime;
  equilibria: Equilibrium[];
  /** Whether there is a whole line of equilibria, of which only the one reached is listed. */
  continuum: boolean;
}

/** `seen` is a path from the start. */
export function findLongRun(system: System, seen: readonly number[][]): LongRun {
  const long = longPath(system, seen[0], STRIDES[system.kind]);
  const regime = regimeOf(system, long);
  const end = withoutTraces(long.path[long.path.length - 1]);
  const { equilibria, continuum } = findEquilibria(system, regime.kind === 'equilibrium' ? [...seen, end] : seen);
  // A path that is slow or far from home can still be on its way. If it is closing on a stable point, that is its end.
  const isUnfinished =
    !long.breakdown &&
    sizeOf(end) > 0 &&
    (system.kind === 'flow' || regime.kind === 'growth' || regime.kind === 'extinction');
  const goal =
    isUnfinished && regime.kind !== 'equilibrium'
      ? equilibria.find((point) => isClosingOn(system, long.path, point, equilibria))
      : undefined;
  if (!goal) return { regime, equilibria, continuum };
  const [first] = Object.values(goal.state);
  const isEmpty = sizeOf(Object.values(goal.state)) === 0;
  return {
    regime: {
      ...regime,
      kind: isEmpty ? 'extinction' : 'equilibrium',
      period: isEmpty ? null : 1,
      points: isEmpty ? [] : [first],
      lyapunov: goal.growth,
    },
    equilibria,
    continuum,
  };
}

function isClosingOn(system: System, path: number[][], { state, stability }: Equilibrium, all: Equilibrium[]): boolean {
  const point = Object.values(state);
  const last = namedOf(system, path[path.length - 1]);
  const isBlocked =
    point.length === 1 && all.some((other) => (other.state.stock - point[0]) * (other.state.stock - last[0]) < 0);
  const [a, b, c] = windowsOf(path).map((window) =>
    Math.max(...window.map((each) => distance(namedOf(system, each), point))),
  );
  return stability === 'stable' && !isBlocked && a > b && b > c;
}

/** The stretches of a path that end at a quarter, a half and the whole of its length. */
function windowsOf(path: number[][]): number[][][] {
  const n = path.length;
  return [n / 4, n / 2, n].map((end) => path.slice(Math.floor(end - n / 8), Math.ceil(end)));
}

/** A state that has died out beside others that live is zero. */
function withoutTraces(state: number[]): number[] {
  return state.map((value) => (value < 1e-9 * sizeOf(state) ? 0 : value));
}

function regimeOf(system: System, { path, stride, breakdown }: LongPath): Regime {
  const regime = (kind: Regime['kind'], period: number | null = null, points: number[] = []): Regime => ({
    kind,
    period,
    points,
    lyapunov: breakdown?.cause === 'negative' ? null : lyapunovOf(system, path, stride),
    breakdown: breakdown?.cause === 'negative' ? breakdown : null,
  });
  if (breakdown) return regime(breakdown.cause === 'negative' ? 'extinction' : 'growth');

  const n = path.length;
  const last = path[n - 1];
  const windows = windowsOf(path);
  const trendOf = (measure: (window: number[][]) => number): number => {
    const [a, b, c] = windows.map(measure);
    return c > TREND * b && b > TREND * a ? 1 : b > TREND * c && a > TREND * b ? -1 : 0;
  };
  const largest = (window: number[][]): number => Math.max(...window.map(sizeOf));
  const gapAt =
    (lag: number) =>
    (window: number[][]): number =>
      Math.max(0, ...window.slice(lag).map((state, t) => distance(state, window[t])));
  const first = (state: number[]): number => withoutTraces(namedOf(system, state))[0];
  const isAtRest = gapAt(1)(path.slice(-40)) <= (system.kind === 'flow' ? 1e-8 : 1e-10) * sizeOf(last);
  if (
    largest(path.slice(-Math.ceil(n / 8))) <= 1e-12 * largest(path) ||
    sizeOf(last) <= 1e-250 * sizeOf(path[0]) ||
    (!isAtRest && trendOf(largest) < 0)
  )
    return regime('extinction');
  if (!isAtRest && trendOf(largest) > 0) return regime('growth');
  if (isAtRest || trendOf(gapAt(1)) < 0) return regime('equilibrium', 1, [mean(path.slice(-2).map(first))]);
  // Too slow for the trends to show: one that never turns is growing or dying out by a fixed factor.
  const steps = windows[2].slice(1).map((state, t) => sizeOf(state) - sizeOf(windows[2][t]));
  if (steps.every((step) => step > 0)) return regime('growth');
  if (steps.every((step) => step < 0)) return regime('extinction');
  if (system.kind === 'flow') {
    const { period, points } = flowCycle(system, last, stride);
    return { ...regime('cycle', period, points), lyapunov: 0 };
  }

  const tail = path.slice(-2 * LONGEST_PERIOD);
  let period = range(LONGEST_PERIOD)
    .map((k) => k + 1)
    .find((lag) => gapAt(lag)(tail) <= SAME * largest(tail));
  // Right at a doubling, the two halves of a cycle close up too slowly to meet.
  if (period && period % 2 === 0 && trendOf(gapAt(period / 2)) < 0) period /= 2;
  if (period)
    return regime(
      period === 1 ? 'equilibrium' : 'cycle',
      period,
      tail
        .slice(-period)
        .map(first)
        .sort((a, b) => a - b),
    );
  const open = regime('quasiperiodic');
  return (open.lyapunov ?? 0) > CHAOTIC ? { ...open, kind: 'chaos' } : open;
}

/** The time between the first state's last two rises through its middle value. */
function flowCycle(system: System, state: number[], stride: number): Pick<Regime, 'period' | 'points'> {
  for (const strides of [50, 500, 5000]) {
    const times = spaced(0, strides * stride, 20_000);
    const values = follow(system, state, times).states.map(([value]) => value);
    const points = [Math.min(...values), Math.max(...values)];
    const middle = mean(points);
    const rises = values.flatMap((value, i) =>
      value < middle && values[i + 1] >= middle
        ? times[i] + (times[1] * (middle - value)) / (values[i + 1] - value)
        : [],
    );
    if (rises.length > 1) return { period: rises[rises.length - 1] - rises[rises.length - 2], points };
  }
  return { period: null, points: [] };
}

/** A nearby path is followed along the later half of this one, and brought back to its distance after each stride. */
function lyapunovOf(system: System, path: number[][], stride: number): number | null {
  const from = Math.floor(path.length / 2);
  const startSize = sizeOf(path[0]);
  let direction = path[0].map((_, i) => 1 / (1 + i));
  const logs: number[] = [];
  // The first stretch only turns the direction towards the one that grows fastest.
  const warming = Math.max(0, from - 200);
  for (let k = warming; k < path.length - 1; k++) {
    const gap = 1e-7 * (sizeOf(path[k]) || startSize || 1);
    const time = (system.settlesAt ?? 0) + k * stride;
    const advance = (state: number[]): number[] | undefined =>
      system.kind === 'map' ? system.next(state, time) : follow(system, state, [time, time + stride], 1e-12).states[1];
    const [onPath, onNeighbour] = [
      system.kind === 'map' ? path[k + 1] : advance(path[k]),
      advance(path[k].map((value, i) => value + gap * direction[i])),
    ];
    const apart = onPath && onNeighbour ? distance(onPath, onNeighbour) : NaN;
    if (!(apart > 0 && apart < Infinity) || !onPath || !onNeighbour) return null;
    if (k >= from) logs.push(Math.log(apart / gap));
    direction = onNeighbour.map((value, i) => (value - onPath[i]) / apart);
    if (system.kind === 'flow' && logs.length >= 200) break;
  }
  return logs.length > 0 ? mean(logs) / stride : null;
}
