/** The explorer's two scans: the long run over a range of one parameter, and the yield over a range of harvest. */
import { listed } from '../../format.js';
import { attempt, InputError } from '../../input-error.js';
import { modelSchema, type ModelSpec } from '../../models/catalogue.js';
import type { Start, System } from '../../models/model.js';
import { chunks, spaced } from '../../numerics/sequences.js';
import type { Runner } from '../../runner.js';
import { SCAN_SLICES, type Slice, type SliceJob } from '../../simulation/dynamics/scan.js';
import { changeOf, harvestedStates, jacobian, stateFrom, systemOf } from '../../simulation/dynamics/system.js';
import { check } from '../../study/check.js';
import type { Study } from '../../study/schema.js';

const DEFAULT_STEPS = 200;
const YIELD_STEPS = 81;
const SLICES_A_TASK = 25;

export interface Scan {
  model: ModelSpec;
  system: System;
  start: Start;
  harvest: number[];
}

export interface Bifurcation {
  parameter: string;
  state: string;
  slices: (Pick<Slice, 'points' | 'breakdown'> & { value: number })[];
}

export interface YieldCurve {
  /** The state whose harvest is varied. */
  state: string;
  harvest: number[];
  /** The long-run mean from the study's start; null where the model breaks down. */
  catch: (number | null)[];
}

async function slicesOf(cases: SliceJob['cases'], start: Start, shown: number, runner: Runner): Promise<Slice[]> {
  const jobs = chunks(cases, SLICES_A_TASK).map((some) => ({ cases: some, start, shown }));
  return (await runner.map('Scanning', SCAN_SLICES, jobs)).flat();
}

/** The harvest that a scan varies: the first that the study sets, or else the first there is. */
function variedHarvest({ harvest }: Scan): number {
  return Math.max(
    0,
    harvest.findIndex((rate) => rate > 0),
  );
}

/** A map's harvest is a share. A flow's is a rate, which is scanned to a little past the fastest that its state can grow. */
function highestHarvest({ model, system, start, harvest }: Scan, place: number): number {
  if (system.kind === 'map') return 1;
  const unfished = systemOf(
    model,
    harvest.map(() => 0),
  );
  const state = stateFrom(unfished, start);
  const scales = state.map((value) => value || 1);
  const rates = [0, 1, 2].map((multiple) =>
    Math.abs(
      jacobian(
        changeOf(unfished).at,
        state.map((value, i) => (i === place ? 0 : multiple * value)),
        scales,
      ).get(place, place),
    ),
  );
  return 1.1 * Math.max(place === 0 ? rates[0] : Math.max(...rates), ...harvest) || 1;
}

export async function yieldCurveOf(scan: Scan, runner: Runner): Promise<YieldCurve | null> {
  const varied = variedHarvest(scan);
  const state = harvestedStates(scan.model)[varied];
  if (state === undefined) return null;
  const place = scan.system.states.indexOf(state);
  const harvest = spaced(0, highestHarvest(scan, place), YIELD_STEPS);
  const slices = await slicesOf(
    harvest.map((rate) => ({ model: scan.model, harvest: scan.harvest.with(varied, rate) })),
    scan.start,
    place,
    runner,
  );
  return { state, harvest, catch: slices.map(({ meanCatch, breakdown }) => (breakdown ? null : meanCatch)) };
}

export async function bifurcationOf(
  scan: Scan,
  asked: NonNullable<Study['explore']>['bifurcation'],
  runner: Runner,
): Promise<Bifurcation | null> {
  const { model, system, harvest } = scan;
  const varied = variedHarvest(scan);
  const fished = harvestedStates(model)[varied];
  if (!asked && fished === undefined) return null;
  const wanted = asked ?? {
    parameter: 'harvest',
    from: 0,
    to: highestHarvest(scan, system.states.indexOf(fished)),
    steps: DEFAULT_STEPS / 2,
  };
  const {
    parameter,
    from,
    to,
    steps = DEFAULT_STEPS,
    state = parameter === 'harvest' ? fished : system.states[0],
  } = wanted;
  const refuse = (key: string, reason: string): InputError => new InputError(reason, ['explore', 'bifurcation', key]);
  const numbers = Object.entries(model).flatMap(([name, value]) => (typeof value === 'number' ? name : []));
  const choices = [...numbers, ...(fished === undefined ? [] : ['harvest'])];
  if (!choices.includes(parameter)) throw refuse('parameter', `must be ${listed(choices, 'or')}`);
  if (!system.states.includes(state)) throw refuse('state', `must be ${listed(system.states, 'or')}`);
  if (!(to > from)) throw refuse('to', `must be above ${from}`);
  if (parameter === 'harvest' && (from < 0 || (system.kind === 'map' && to > 1)))
    throw refuse(from < 0 ? 'from' : 'to', 'is not a possible harvest');

  const values = spaced(from, to, steps);
  const cases = values.map((value, k) => {
    if (parameter === 'harvest') return { model, harvest: harvest.with(varied, value) };
    const changed = attempt(() => check(modelSchema, { ...model, [parameter]: value }));
    if (changed.refusal)
      throw refuse(k === 0 ? 'from' : 'to', `takes ${parameter} out of range: it ${changed.refusal.reason}`);
    return { model: changed.value, harvest };
  });
  const slices = await slicesOf(cases, scan.start, system.states.indexOf(state), runner);
  return {
    parameter,
    state,
    slices: slices.map(({ points, breakdown }, k) => ({ value: values[k], points, breakdown })),
  };
}
