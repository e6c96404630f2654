/** Recruits from spawning biomass, in an age-structured stock. Each curve has a height and a breakpoint, which a study calls `most` and `bend`. */
import { z } from 'zod';
import { nonNegative, positive } from './fields.js';

export const RECRUIT_CURVES = ['hockey-stick', 'beverton-holt', 'ricker'] as const;

export const recruitmentSchema = z.strictObject({
  curve: z.enum(RECRUIT_CURVES),
  most: positive.describe('The most recruits that the curve gives'),
  bend: nonNegative.describe("The stock at the hockey-stick's break, at half of the most, or at Ricker's peak"),
  usual: positive.optional().describe("The recruits that the manager's forecast assumes"),
});

export type Recruitment = z.output<typeof recruitmentSchema>;

export function recruitsFrom({ curve, most: maxRecruits, bend: breakpoint }: Recruitment, stock: number): number {
  if (!(stock > 0)) return 0;
  if (curve === 'hockey-stick') return stock < breakpoint ? (maxRecruits * stock) / breakpoint : maxRecruits;
  if (curve === 'beverton-holt') return (maxRecruits * stock) / (breakpoint + stock);
  return breakpoint > 0 ? ((maxRecruits * stock) / breakpoint) * Math.exp(1 - stock / breakpoint) : 0;
}

/** The recruits that just replace themselves, where each gives this much spawning biomass in its life. */
export function steadyRecruits(
  { curve, most: maxRecruits, bend: breakpoint }: Recruitment,
  stockPerRecruit: number,
): number {
  if (curve === 'hockey-stick') return maxRecruits * stockPerRecruit >= breakpoint ? maxRecruits : 0;
  if (curve === 'beverton-holt') return Math.max(0, maxRecruits - breakpoint / stockPerRecruit);
  return (
    Math.max(0, (breakpoint * (1 + Math.log((maxRecruits * stockPerRecruit) / breakpoint))) / stockPerRecruit) || 0
  );
}
