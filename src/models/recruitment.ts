/** Recruits from spawning biomass, in an age-structured stock. Each curve has a height and a bend. */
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

export function recruitsFrom({ curve, most, bend }: Recruitment, stock: number): number {
  if (!(stock > 0)) return 0;
  if (curve === 'hockey-stick') return stock < bend ? (most * stock) / bend : most;
  if (curve === 'beverton-holt') return (most * stock) / (bend + stock);
  return bend > 0 ? ((most * stock) / bend) * Math.exp(1 - stock / bend) : 0;
}

/** The recruits that just replace themselves, where each gives this much spawning biomass in its life. */
export function steadyRecruits({ curve, most, bend }: Recruitment, stockPerRecruit: number): number {
  if (curve === 'hockey-stick') return most * stockPerRecruit >= bend ? most : 0;
  if (curve === 'beverton-holt') return Math.max(0, most - bend / stockPerRecruit);
  return Math.max(0, (bend * (1 + Math.log((most * stockPerRecruit) / bend))) / stockPerRecruit) || 0;
}
