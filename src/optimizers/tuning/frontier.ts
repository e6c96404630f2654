/** The best rule at each level of risk, and at each level of variability within the goal's risk, over all families. */
import { highest } from '../../numerics/sequences.js';
import type { PlainRule } from '../../simulation/rules/catalogue.js';
import type { Bounds, FamilyName } from './goal.js';
import { FamilySearch, type Candidate } from './search.js';
import { familyFor } from './tune.js';
import { evaluator, TUNING_SEED, type Tuning } from './tuning.js';

export type TradeOff = 'risk' | 'variability';

const LEVELS: Record<TradeOff, number[]> = {
  risk: [0.005, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5],
  variability: [0.05, 0.1, 0.15, 0.2, 0.3, 0.45, 0.7],
};

export interface Traced {
  along: TradeOff;
  family: FamilyName;
  rule: PlainRule;
}

interface Job {
  tuning: Tuning;
  family: FamilyName;
  along: TradeOff;
}

export function traceFamily({ tuning, family, along }: Job): (Candidate | undefined)[] {
  const { goal, sizes } = tuning;
  const measured = along === 'variability' ? { ...tuning, goal: { ...goal, variability: Infinity } } : tuning;
  const search = new FamilySearch(
    familyFor(family, measured),
    evaluator(measured, { seed: TUNING_SEED, purpose: 'search', replicates: sizes.search }),
  );
  const boundsAt = (level: number): Bounds => ({ ...goal, [along]: level });
  for (const level of LEVELS[along].toReversed()) search.best(boundsAt(level), along === 'risk' ? 2 : 1);
  // What was tried for one level may be the best for another.
  return LEVELS[along].map((level) => search.best(boundsAt(level), 0));
}

export const TRACE_FAMILY = { module: import.meta.url, run: traceFamily };

const TRADE_OFFS: TradeOff[] = ['risk', 'variability'];

export function frontierJobs(tuning: Tuning): Job[] {
  return TRADE_OFFS.flatMap((along) => tuning.goal.rules.map((family) => ({ tuning, family, along })));
}

/** `traces` is what the `jobs` gave. */
export function frontierFrom(jobs: Job[], traces: (Candidate | undefined)[][]): Traced[] {
  return TRADE_OFFS.flatMap((along) => {
    const best = LEVELS[along].flatMap((_, k) => {
      const found = jobs.flatMap((job, j) => (job.along === along && traces[j][k] ? { ...job, ...traces[j][k] } : []));
      return highest(found, ({ outcome }) => outcome.value) ?? [];
    });
    return [...new Map(best.map(({ rule, family }) => [JSON.stringify(rule), { along, family, rule }])).values()];
  });
}
