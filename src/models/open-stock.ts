import { z } from 'zod';
import { listOf } from '../numerics/sequences.js';
import { nonNegative, oneOrList } from './fields.js';
import { defineModel, type System } from './model.js';

export const openStockFields = {
  F: nonNegative.describe('Fishing mortality'),
  inflow: oneOrList(z.number(), 10_000).describe(
    'Net arrivals a unit of time; a list gives each unit, and its last value holds on',
  ),
};

export interface OpenStock {
  F: number;
  inflow: number | number[];
}

export function inflowAt({ inflow }: OpenStock, time: number): number {
  const rates = listOf(inflow);
  return rates[Math.min(Math.floor(time), rates.length - 1)];
}

/** The exact solution of dy/dt = −decay·y + inflow(t) at the ascending `times`, from `start` at time 0. */
export function fedDecay(stock: OpenStock, decay: number, start: number, times: readonly number[]): number[] {
  const changes = listOf(stock.inflow).length - 1;
  let [now, value] = [0, start];
  return times.map((time) => {
    while (now < time) {
      const until = now < changes ? Math.min(time, Math.floor(now) + 1) : time;
      const lost = -Math.expm1(-decay * (until - now));
      value += inflowAt(stock, now) * (decay > 0 ? lost / decay : until - now) - value * lost;
      now = until;
    }
    return value;
  });
}

/** The stock, and the catch so far, which is all that has come in and is no longer there. */
export function openStockSeries(
  stock: OpenStock,
  start: number,
  times: readonly number[],
): Record<'stock' | 'catch', number[]> {
  const left = fedDecay(stock, stock.F, start, times);
  return { stock: left, catch: fedDecay(stock, 0, start, times).map((supplied, i) => supplied - left[i]) };
}

export function openStockSystem(stock: OpenStock): System {
  return {
    kind: 'flow',
    states: ['stock'],
    settlesAt: listOf(stock.inflow).length - 1,
    slope: (t, [N], slope) => void (slope[0] = inflowAt(stock, t) - stock.F * N),
  };
}

export const openStock = defineModel({
  title: 'Open stock',
  equation: 'dN/dt = −F·N + inflow(t), dC/dt = F·N',
  schema: z.strictObject({ type: z.literal('open-stock'), ...openStockFields }),
  system: openStockSystem,
});
