/** The best rule at each level of risk, and at each level of variability within the goal's risk, over all families. */
import { highest } from '../../numerics/sequences.js';
import type { Runner } from '../../runner.js';
import type { PlainPolicy } from '../../simulation/rules/catalogue.js';
import type { Bounds, FamilyName } from './goal.js';
import { FamilySearch, type Candidate } from './search.js';
import { familyFor } from './tune.js';
import { evaluator, type Problem } from './tuning.js';

export type TradeOff = 'risk' | 'variability';

const LEVELS: Record<TradeOff, number[]> = {
  risk: [0.005, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5],
  variability: [0.05, 0.1, 0.15, 0.2, 0.3, 0.45, 0.7],
};

interface Job {
  problem: Problem;
  family: FamilyName;
  along: TradeOff;
}

export function traceFamily({ problem, family, along }: Job): (Candidate | undefined)[] {
  const { goal, seed, sizes } = problem;
  const measured = along === 'variability' ? { ...problem, goal: { ...goal, variability: Infinity } } : problem;
  const search = new FamilySearch(
    familyFor(family, measured),
    evaluator(measured, { seed, purpose: 'search', replicates: sizes.search }),
  );
  const boundsAt = (level: number): Bounds => ({ ...goal, [along]: level });
  for (const level of LEVELS[along].toReversed()) search.best(boundsAt(level), along === 'risk' ? 2 : 1);
  // What was tried for one level may be the best for another.
  return LEVELS[along].map((level) => search.best(boundsAt(level), 0));
}

export async function traceFrontier(
  problem: Problem,
  runner: Runner,
): Promise<{ along: TradeOff; policy: PlainPolicy }[]> {
  const tradeOffs: TradeOff[] = ['risk', 'variability'];
  const jobs = tradeOffs.flatMap((along) => problem.goal.rules.map((family) => ({ problem, family, along })));
  const traces = await runner.map('Tracing the trade-offs', { module: import.meta.url, run: traceFamily }, jobs);
  return tradeOffs.flatMap((along) => {
    const families = traces.filter((_, j) => jobs[j].along === along);
    const best = LEVELS[along].flatMap(
      (_, k) =>
        highest(
          families.flatMap((trace) => trace[k] ?? []),
          (c) => c.outcome.value,
        ) ?? [],
    );
    return [...new Map(best.map(({ policy }) => [JSON.stringify(policy), policy])).values()].map((policy) => ({
      along,
      policy,
    }));
  });
}
