/**
 * A lasting change in productivity, for any model: the sea holds, and yields, a share of what it did. The stock and
 * the catch are divided by that share on their way into the model, which scales every equilibrium by it.
 */
import type { ModelSpec } from '../models/catalogue.js';
import type { Fishery, Start, Step } from '../models/model.js';
import type { OperatingModel } from './operating-model.js';

export function lessProductive(
  fishery: Fishery<ModelSpec>,
  members: readonly OperatingModel[],
  stock: Float64Array,
  shares: Float64Array,
): Step {
  const inner = new Float64Array(stock.length);
  const step = fishery.populate(
    members.map(({ model, start }, i) => ({ model, start: divided(model, start, shares[i]) })),
    inner,
  );
  const show = (): void => {
    for (let i = 0; i < stock.length; i++) stock[i] = inner[i] * shares[i];
  };
  show();
  const outer: Step = (season, catches, shocks) => {
    for (let i = 0; i < catches.length; i++) catches[i] /= shares[i];
    step(season, catches, shocks);
    for (let i = 0; i < catches.length; i++) catches[i] *= shares[i];
    show();
  };
  const { forecast } = step;
  const innerSeen = new Float64Array(stock.length);
  outer.forecast =
    forecast &&
    ((projection, from, to) => {
      const { seen, catches, stocks } = projection;
      for (let i = from; i < to; i++) innerSeen[i] = seen[i] / shares[i];
      forecast({ ...projection, seen: innerSeen }, from, to);
      for (let i = from; i < to; i++) {
        catches[i] *= shares[i];
        stocks[i] *= shares[i];
      }
    });
  return outer;
}

/** The second list of an age-structured start is its F, which is no amount. */
function divided({ type }: ModelSpec, start: Start, share: number): Start {
  if (typeof start === 'number') return start / share;
  if (type === 'age-structured' && Array.isArray(start))
    return start.map((row, k) => (k === 1 ? row : row.map((value) => value / share)));
  if (Array.isArray(start)) return start.map((row) => row.map((value) => value / share));
  return Object.fromEntries(Object.entries(start).map(([name, value]) => [name, value / share]));
}
