/** Afanas'eva, Egorova and Kaidalova's (2013) open fishery on a wild stock and a farmed one. The fleet follows its catch. */
import { z } from 'zod';
import { nonNegative, positive } from './fields.js';
import { startValues } from './members.js';
import { defineModel, NO_YIELD, type Start } from './model.js';

const STATES = ['catch', 'wild', 'farm'];

const schema = z.strictObject({
  type: z.literal('wild-farm'),
  N0: positive.describe('Wild stock per unit of catch at which fishing success is halved'),
  N1: positive.describe('The same for the farmed stock'),
  p0: nonNegative.describe('Growth of the catch on a plentiful wild stock'),
  p1: nonNegative.describe('The same on the farmed stock'),
  q0: nonNegative.describe('Growth factor of the wild stock'),
  q1: nonNegative.describe('Growth factor of the farmed stock'),
  h: nonNegative.optional().describe('Added to the farmed stock each season'),
  b: nonNegative.optional().describe('Released into the wild, as a share of the farmed stock'),
  delay: z.int().min(0).max(50).optional().describe('Seasons until releases join the wild stock'),
});

export type WildFarmParameters = z.output<typeof schema>;

/** The three named states, and then the farmed stock of 1, 2... `delay` seasons ago, zero before the start. */
export function wildFarmStart({ delay = 0 }: WildFarmParameters, start: Start): number[] {
  return [...startValues(start, STATES), ...Array.from({ length: delay }, () => 0)];
}

/** Moves `state` on by a season with the wild catch held to `cap`, and returns that catch. */
export function stepWildFarm(
  { N0, N1, p0, p1, q0, q1, h = 0, b = 0 }: WildFarmParameters,
  state: number[],
  cap: number,
): number {
  const [X, R, A] = state;
  const wildCatch = X * R > 0 ? Math.min(cap, (p0 * X * R) / (R + N0 * X)) : 0;
  const farmCatch = X * A > 0 ? (p1 * X * A) / (A + N1 * X) : 0;
  const released = b * state[state.length - 1];
  state.copyWithin(3, 2);
  state[0] = wildCatch + farmCatch;
  state[1] = q0 * R - wildCatch + released;
  state[2] = q1 * A - farmCatch + h;
  return wildCatch;
}

export const wildFarm = defineModel({
  title: 'Wild and farmed stock',
  equation:
    "Cw = p0·X·R / (R + N0·X), Cf = p1·X·A / (A + N1·X), X' = Cw + Cf, R' = q0·R − Cw + b·A(delay ago), A' = q1·A − Cf + h",
  schema,
  system: (parameters) => ({
    kind: 'map',
    states: STATES,
    hidden: { from: (start) => wildFarmStart(parameters, start), named: (state) => state.slice(0, 3) },
    next(state) {
      const next = [...state];
      stepWildFarm(parameters, next, Infinity);
      return next;
    },
  }),
  // In the closed loop the stock is the wild one, and a quota is a cap: the fleet takes it only if it can.
  fishery: {
    // Nothing in the model limits growth by density, so it has no MSY.
    reference: () => NO_YIELD,
    populate(members, stock) {
      const states = members.map(({ model, start }) => wildFarmStart(model, start));
      states.forEach((state, i) => (stock[i] = state[1]));
      return (_season, catches, shocks) =>
        states.forEach((state, i) => {
          catches[i] = stepWildFarm(members[i].model, state, catches[i]);
          stock[i] = state[1] = Math.max(0, state[1]) * shocks[i];
          state[2] = Math.max(0, state[2]);
        });
    },
  },
});
