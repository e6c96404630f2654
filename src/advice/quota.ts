/** From a harvest rule to next season's quota. */
import { listOf } from '../numerics/sequences.js';
import { firstQuotas, type HarvestRule } from '../simulation/rules/catalogue.js';
import type { Stock } from './stock.js';

export interface FirstSeason {
  quota: number;
  /** The spawners to leave: an escapement rule's goal, or for salmon under another rule what the expected run leaves. */
  escapementGoal: number | null;
}

/** The rule at today's median estimate of the stock. Where there is no rule, nothing is caught. */
export function firstSeason(rule: HarvestRule | null, { kind, start }: Stock, lastQuota?: number): FirstSeason {
  const quota = rule ? firstQuotas(rule, [start], lastQuota)[0] : 0;
  if (rule?.rule === 'escapement') return { quota, escapementGoal: listOf(rule.escapement)[0] };
  return { quota, escapementGoal: kind === 'spawner-recruit' && quota > 0 ? start - quota : null };
}
