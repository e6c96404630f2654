import type { z } from 'zod';
import type { Slope } from '../numerics/ode.js';

/** One number for a model with a single state, a map of names for several, a grid of densities for a ground. */
export type Start = number | Record<string, number> | number[][];

export interface Reference {
  /** The most catch a season that a constant harvest fraction sustains. */
  msy: number;
  /** The stock before fishing that gives it. */
  stockAtMsy: number;
  fractionAtMsy: number;
  unfished: number;
  /** The stock below which collapse follows even with no fishing, in a model that has one. */
  threshold?: number;
}

/** A one-state model as a map from this season's stock and catch to the next season's stock, never negative. */
export interface Curve {
  /** The seasons after which the environment repeats; `phase` counts through them from 0. */
  period: number;
  next(stock: number, caught: number, phase: number): number;
}

/**
 * One season for many replicates: removes `catches`, grows the stock, applies the process errors in `shocks`, and
 * leaves the result in the stock array. It lowers an entry of `catches` that cannot be taken. Seasons count from 0.
 */
export type Step = (season: number, catches: Float64Array, shocks: Float64Array) => void;

export interface Member<P> {
  model: P;
  start: Start;
}

/** What a model needs to be fished in the closed loop. */
export interface Fishery<P> {
  reference(parameters: P): Reference;
  /** Writes each member's first stock into `stock`, and returns the step that advances them together. */
  populate(members: readonly Member<P>[], stock: Float64Array): Step;
}

/** A model as a dynamical system over named states. Seasons count from 0. */
export type System =
  | {
      kind: 'map';
      states: string[];
      /** Entries of the state vector past the named ones (a delay line), given the named ones at the start. */
      memory?: (start: number[]) => number[];
      /** The seasons after which `next` repeats, where it depends on the season. */
      period?: number;
      next: (state: number[], season: number) => number[];
    }
  | {
      kind: 'flow';
      states: string[];
      /** The time after which `slope` repeats, where it depends on time. */
      period?: number;
      slope: Slope;
    };

/** A model has the parts that make sense for it, and each analysis asks for the part it needs. */
export interface Model<P> {
  title: string;
  /** The equations in plain text, for reports. */
  equation: string;
  schema: z.ZodType<P>;
  fishery?: Fishery<P>;
  curve?(parameters: P): Curve;
  system?(parameters: P): System;
}

/** Keeps the schema's exact type, from which the study's list of models is built. */
export function defineModel<S extends z.ZodObject>(
  model: Omit<Model<z.output<S>>, 'schema'> & { schema: S },
): Omit<Model<z.output<S>>, 'schema'> & { schema: S } {
  return model;
}
