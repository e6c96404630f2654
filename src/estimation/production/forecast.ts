import { modelOf } from '../../models/catalogue.js';
import { DEFAULT_MAX_FRACTION } from '../../models/model.js';
import { evenNormal } from '../../numerics/quasi-random.js';
import type { Draw } from '../curve-fit.js';

/** A draw a year later, stepped as in the closed loop. `deviate` is the year's standard normal process error. */
export function yearLater<D extends Draw>(draw: D, caught: number, deviate: number): D {
  const { model, stock, noise, processState = 0 } = draw;
  const { process: sigma, autocorrelation: rho } = noise;
  const z = rho * processState + Math.sqrt(1 - rho * rho) * deviate;
  const taken = Math.min(caught, DEFAULT_MAX_FRACTION * stock);
  const grown = modelOf(model).curve?.(model).next(stock, taken, 0) ?? NaN;
  const next = Math.max(grown, Math.min(stock, draw.reference.unfished) - taken);
  return { ...draw, stock: next * Math.exp(sigma * (z - sigma / 2)), processState: z };
}

/** All draws a year later, with their process errors spread evenly. Each further year takes another `axis`. */
export function allYearLater<D extends Draw>(draws: readonly D[], caught: number, axis = 0): D[] {
  return draws.map((draw, k) => yearLater(draw, caught, evenNormal(k, 3 + axis)));
}
