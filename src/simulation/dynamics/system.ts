/** Any model as a dynamical system without noise, and how to follow it through time. */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { modelOf, type ModelSpec } from '../../models/catalogue.js';
import { startValues } from '../../models/members.js';
import type { Start, System } from '../../models/model.js';
import { solveOde } from '../../numerics/ode.js';

/** Past this a stock counts as having grown without bound. */
const HUGE = 1e150;

export function harvestedStates(spec: ModelSpec): string[] {
  const model = modelOf(spec);
  return model.harvested ?? (model.curve ? ['stock'] : []);
}

export function systemOf(spec: ModelSpec, harvest: number[]): System {
  const model = modelOf(spec);
  if (model.system) return model.system(spec, harvest);
  const curve = model.curve?.(spec);
  if (!curve) throw new Error(`the ${model.title} model has neither a system nor a curve`);
  const { period } = curve;
  return {
    kind: 'map',
    states: ['stock'],
    period,
    next: ([stock], season) => [curve.next(stock, harvest[0] * stock, season % period)],
  };
}

export function stateFrom(system: System, start: Start): number[] {
  return system.hidden ? system.hidden.from(start) : startValues(start, system.states);
}

export function namedOf(system: System, state: number[]): number[] {
  return system.hidden ? system.hidden.named(state) : state;
}

export function sizeOf(state: readonly number[]): number {
  return state.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}

/** Why a path could not be followed further. */
export interface Breakdown {
  cause: 'negative' | 'overflow' | 'unsolved';
  time: number;
  state: string | null;
}

export interface Trajectory {
  /** Only those before any breakdown. */
  states: number[][];
  breakdown: Breakdown | null;
}

/** The state at each of the ascending `times`, the first of which is that of `start`. A map's times are whole. */
export function follow(system: System, start: number[], times: readonly number[], tolerance = 1e-10): Trajectory {
  const states: number[][] = [];
  if (!(sizeOf(start) < HUGE)) return { states, breakdown: { cause: 'overflow', time: times[0], state: null } };
  let largest = sizeOf(start);
  const check = (state: number[], time: number): Breakdown | null => {
    if (!(sizeOf(state) < HUGE)) return { cause: 'overflow', time, state: null };
    largest = Math.max(largest, sizeOf(state));
    // A solver's error may leave a state that has died out a hair below zero.
    const negative = namedOf(system, state).findIndex(
      (value) => value < (system.kind === 'flow' ? -1e-8 * largest : 0),
    );
    return negative < 0 ? null : { cause: 'negative', time, state: system.states[negative] };
  };

  if (system.kind === 'flow') {
    const solution = solveOde(system.slope, start, times, { tolerance, maxStep: system.period && system.period / 8 });
    for (const state of solution.states) {
      const breakdown = check(state, times[states.length]);
      if (breakdown) return { states, breakdown };
      states.push(state.map((value) => Math.max(0, value)));
    }
    return {
      states,
      breakdown: solution.converged ? null : { cause: 'unsolved', time: times[states.length], state: null },
    };
  }
  let [state, season] = [start, times[0]];
  for (const time of times) {
    while (season < time) {
      state = system.next(state, season++);
      const breakdown = check(state, season);
      if (breakdown) return { states, breakdown };
    }
    states.push(state);
  }
  return { states, breakdown: null };
}

/** What is zero at an equilibrium: the slope of a flow, or the change over one period of anything else. */
export function changeOf(system: System): { isRate: boolean; at: (state: number[]) => number[] } {
  const { period, settlesAt = 0 } = system;
  if (system.kind === 'flow' && !period) {
    const slope = new Float64Array(system.states.length);
    return {
      isRate: true,
      at(state) {
        system.slope(settlesAt, Float64Array.from(state), slope);
        return [...slope];
      },
    };
  }
  const after = (state: number[]): number[] => {
    if (system.kind === 'flow')
      return (
        solveOde(system.slope, state, [0, period ?? 1], { maxStep: (period ?? 1) / 8 }).states[1] ??
        state.map(() => NaN)
      );
    let next = state;
    for (let season = 0; season < (period ?? 1); season++) next = system.next(next, season);
    return next;
  };
  return { isRate: false, at: (state) => after(state).map((value, i) => value - state[i]) };
}

/** By differences, in units of `scales`. They are one-sided at zero, below which a model means nothing. */
export function jacobian(f: (state: number[]) => number[], state: number[], scales: readonly number[]): Matrix {
  const columns = state.map((value, j) => {
    const step = 1e-6 * Math.max(value, 1e-3 * scales[j]);
    const [from, to] = [Math.max(0, value - step), value + step];
    const [below, above] = [f(state.with(j, from)), f(state.with(j, to))];
    return above.map((high, i) => (((high - below[i]) / (to - from)) * scales[j]) / scales[i]);
  });
  return new Matrix(columns).transpose();
}

export function eigenvalues(matrix: Matrix): { real: number; imaginary: number }[] {
  if (!matrix.to1DArray().every(Number.isFinite)) return [];
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrix);
  return realEigenvalues.map((real, i) => ({ real, imaginary: imaginaryEigenvalues[i] }));
}

/** A stride for sampling the long run: one season, one period, or a flow's own fastest time. */
export function strideOf(system: System, state: number[]): number {
  if (system.kind === 'map') return 1;
  if (system.period) return system.period;
  const scales = state.map((value) => value || sizeOf(state) || 1);
  const rates = [state, state.map(() => 0)].flatMap((at) => eigenvalues(jacobian(changeOf(system).at, at, scales)));
  return 1 / (Math.max(0, ...rates.map(({ real, imaginary }) => Math.hypot(real, imaginary))) || 1);
}
