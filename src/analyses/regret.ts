/** With several models: what each rule gives up in each, against the best rule for that model alone. */
import { riskThatCounts, type Closure } from '../optimizers/tuning/closure.js';
import type { Runner } from '../runner.js';
import { isRandom } from '../simulation/operating-model.js';
import { CLOSURE, type Policy } from '../simulation/rules/catalogue.js';
import { score } from '../simulation/simulate.js';
import type { Study } from '../study/schema.js';
import { solve, type Solved } from './recommend.js';
import type { Stage } from './stage.js';
import { entrantsOf } from './strategies.js';

export interface Robustness {
  models: { name: string; weight: number; closure: Closure['case']; best: number }[];
  rules: {
    name: string;
    policy: Policy;
    /** In the order of `models`. `value` is what the goal maximises, and `regret` the model's best less that. */
    outcomes: { value: number; regret: number; risk: number; goalRisk: number; safe: boolean }[];
  }[];
}

export async function regretsOf(study: Study, stage: Stage, solved: Solved, runner: Runner): Promise<Robustness> {
  const { goal } = solved.problem;
  const alone: Solved[] = [];
  for (const { nature } of stage.alternatives) {
    // A model with no yield of its own borrows the scale of the others.
    const setting = nature.reference.msy > 0 ? { ...stage.setting, reference: nature.reference } : stage.setting;
    const single = {
      ...stage,
      setting,
      world: { ...stage.world, natures: [nature] },
      typical: nature,
      alternatives: [],
    };
    // A seasonal plan is for a cyclic model, which this one may not be.
    const rules = study.goal?.rules?.map((rule) => (rule === 'seasonal' ? 'escapement' : rule));
    alone.push(await solve({ ...study, goal: { ...study.goal, rules } }, single, runner));
  }
  const own = entrantsOf(study.strategies ?? [], stage).filter(({ world }) => world === stage.world);
  const rules = [
    ...alone.map(({ policy }, k) => ({ name: `Best for ${stage.alternatives[k].name}`, policy: policy ?? CLOSURE })),
    ...(solved.policy ? [{ name: 'Recommended', policy: solved.policy }] : []),
    ...own.map(({ strategy, policy }) => ({ name: strategy.name, policy })),
  ];

  const columns: Robustness['rules'][number]['outcomes'][] = [];
  for (const [k, { whole }] of alone.entries()) {
    const sample = { ...solved.fresh, replicates: isRandom(whole.world) ? solved.fresh.replicates : 1 };
    const scores = await score(
      'Scoring each model',
      rules.map(({ policy }) => ({ world: whole.world, policy })),
      sample,
      runner,
    );
    const scored = scores.map(({ metrics, riskBySeason }) => {
      const goalRisk = riskThatCounts(riskBySeason, whole.closure);
      return { value: metrics[goal.maximize] ?? 0, risk: metrics.risk, goalRisk, safe: goalRisk <= goal.risk };
    });
    const best = Math.max(scored[k].value, ...scored.filter(({ safe }) => safe).map(({ value }) => value));
    columns.push(scored.map((outcome) => ({ ...outcome, regret: best - outcome.value })));
  }
  return {
    models: stage.alternatives.map(({ name, weight }, k) => ({
      name,
      weight,
      closure: alone[k].whole.closure.case,
      best: columns[k][0].value + columns[k][0].regret,
    })),
    rules: rules.map((rule, i) => ({ ...rule, outcomes: columns.map((column) => column[i]) })),
  };
}
