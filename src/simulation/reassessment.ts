/** The advice as it would be given again on a longer table, quickly enough to ask it thousands of times. */
import jStat from 'jstat';
import type { Observation, ScaledData } from '../estimation/production/data.js';
import { refit, type Estimates, type Refit, type RefitJob } from '../estimation/production/refit.js';
import { firstQuotas, type HarvestRule } from './rules/catalogue.js';

/** Today's advice, and all that it takes to give it again. */
export interface StandingAdvice {
  jobs: RefitJob[];
  /** The table, with any interim catch added. */
  data: ScaledData;
  /** For each index, the log of its catchability less its own mean log. */
  levels: number[];
  /** The quick fit of that table. */
  quick: Refit;
  rule: HarvestRule;
  /** The full fit's median stock, and that over its MSY level. */
  stock: number;
  stockToMsy: number;
  /** The percentile of the catch at the MSY fraction that the rule stands for. */
  percentile: number;
  /** That of the real table. New surveys that are worse carry the rest as their standard error. */
  surveyError: number;
}

export interface Reassessed {
  quick: Refit;
  /** Before any limit on change. */
  ruleQuota: number;
  stockToMsy: number;
  /** MSY over today's. */
  scale: number;
}

/** Catches are in the user's unit, and each index value is the log of its ratio to that index's mean. */
export function grown(data: ScaledData, catches: readonly number[], observations: readonly Observation[]): ScaledData {
  return {
    ...data,
    catches: [...data.catches, ...catches.map((caught) => caught / data.largestCatch)],
    observations: [...data.observations, ...observations],
  };
}

/** A survey of the stock as rows of the indices that are still going, each moved by the same factor. */
export function surveyRows(
  { data, levels }: StandingAdvice,
  year: number,
  logStock: number,
  addedVariance = 0,
): Observation[] {
  return data.indices.flatMap(({ recent, lastVariance }, index) =>
    recent ? { year, offset: 0, index, value: logStock + levels[index], variance: lastVariance + addedVariance } : [],
  );
}

/** The rule is carried over to the new fit: it sees the new status, and its amounts move with MSY. */
export function reassess(today: StandingAdvice, data: ScaledData, from: Refit = today.quick): Reassessed | undefined {
  const quick = refit(today.jobs, data, from.peaks);
  if (!quick) return undefined;
  const moved = (name: keyof Estimates): number => quick.estimates[name] - today.quick.estimates[name];
  const [change, scale] = [Math.exp(moved('stockToMsy')), Math.exp(moved('msy'))];
  const caution = Math.exp(jStat.normal.inv(today.percentile / 100, 0, 1) * moved('spread'));
  const [quota] = firstQuotas({ ...today.rule, maxChange: undefined }, [today.stock * change]);
  return { quick, ruleQuota: quota * scale * caution, stockToMsy: today.stockToMsy * change, scale };
}

/** The quota that a reassessment gives after `lastQuota`. */
export function limitedQuota(
  { rule }: StandingAdvice,
  { ruleQuota: quota, scale }: Reassessed,
  lastQuota: number,
): number {
  const maxChange = rule.maxChange && { ...rule.maxChange, base: rule.maxChange.base && rule.maxChange.base * scale };
  return firstQuotas({ rule: 'quota', quota, maxChange }, [0], { lastQuota })[0];
}
