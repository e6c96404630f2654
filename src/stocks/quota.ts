/** From a harvest rule to next season's quota, and what decided it. */
import { listOf, significant } from '../numerics/sequences.js';
import { firstQuotas, type HarvestRule, type Known } from '../simulation/rules/catalogue.js';

export interface FirstSeason {
  quota: number;
  /** The spawners to leave: an escapement rule's goal, or for salmon under another rule what the expected run leaves. */
  escapementGoal: number | null;
}

export interface Quota extends FirstSeason {
  /** `rule` is the default procedure or ICES's rule, and `risk-goal` a rule that was tuned. */
  setBy: 'rule' | 'rise-limit' | 'fall-limit' | 'risk-goal' | 'closure';
  /** What the rule gives before any limit on change. */
  ruleQuota: number;
}

export interface Today extends Known {
  /** The median estimate of the stock. */
  start: number;
  /** Whether the stock is a run of salmon. */
  isRun: boolean;
}

/** Where there is no rule, nothing is caught. */
export function firstSeason(rule: HarvestRule | null, { start, isRun, ...known }: Today): FirstSeason {
  const quota = rule ? firstQuotas(rule, [start], known)[0] : 0;
  if (rule?.rule === 'escapement') return { quota: significant(quota, 12), escapementGoal: listOf(rule.escapement)[0] };
  return { quota, escapementGoal: isRun && quota > 0 ? start - quota : null };
}

export function quotaFrom(rule: HarvestRule | null, today: Today, isTuned: boolean): Quota {
  const first = firstSeason(rule, today);
  const ruleQuota = firstSeason(rule && { ...rule, maxChange: undefined }, today).quota;
  const limit = first.quota < ruleQuota ? 'rise-limit' : first.quota > ruleQuota ? 'fall-limit' : undefined;
  const isClosed = first.quota === 0 && first.escapementGoal === null;
  return { ...first, setBy: limit ?? (isClosed ? 'closure' : isTuned ? 'risk-goal' : 'rule'), ruleQuota };
}
