import { significant } from '../numerics/sequences.js';

/** A round top at or above `largest`, and a round step of at most a hundredth of it. */
export function sliderScale(largest: number): { max: number; step: number } {
  const unit = 10 ** Math.floor(Math.log10(largest || 1));
  return {
    max: significant(Math.max(1, Math.ceil(largest / unit - 1e-9)) * unit, 2),
    step: significant(unit / 100, 1),
  };
}
