import { InputError } from '../input-error.js';
import { memoized } from '../numerics/memoized.js';
import type { Member, Start } from './model.js';

/** One parameter of every member, laid out for the inner loop. */
export function column<P>(members: readonly Member<P>[], pick: (model: P, place: number) => number): Float64Array {
  const values = new Float64Array(members.length);
  for (let i = 0; i < members.length; i++) values[i] = pick(members[i].model, i);
  return values;
}

/** The start as a list in the order of `states`. */
export function startValues(start: Start, states: readonly string[]): number[] {
  if (typeof start === 'number' && states.length === 1) return [start];
  const given = typeof start === 'number' || Array.isArray(start) ? {} : start;
  if (Object.keys(given).length === states.length && states.every((name) => name in given)) {
    return states.map((name) => given[name]);
  }
  const form = states.length === 1 ? 'one number' : `{ ${states.map((name) => `${name}: …`).join(', ')} }`;
  throw new InputError(`must be ${form} for this model`, 'start');
}

const startsOf = memoized((members: readonly Member<unknown>[]) =>
  column(members, (_, i) => {
    const { start } = members[i];
    return typeof start === 'number' ? start : startValues(start, ['stock'])[0];
  }),
);

/** Fills `stock` for a model with a single state. */
export function placeStarts(members: readonly Member<unknown>[], stock: Float64Array): void {
  stock.set(startsOf(members));
}

/** Calls `prepare` once for each distinct model, however many members share it. */
export function prepared<P, T>(members: readonly Member<P>[], prepare: (model: P) => T): T[] {
  const made = new Map<P, T>();
  return members.map(({ model }) => made.get(model) ?? (made.set(model, prepare(model)).get(model) as T));
}
