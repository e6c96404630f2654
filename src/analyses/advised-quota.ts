import { quotaFrom, type Quota, type Today } from '../stocks/quota.js';
import type { Stock } from '../stocks/stock.js';
import { median } from '../numerics/statistics.js';
import { inlineRunner } from '../runner.js';
import type { Simulation } from '../simulation/operating-model.js';
import type { Study } from '../study/schema.js';
import { chooseRule, escapementRules, methodOf, procedureOf, withPoints } from './advised-rule.js';
import { fitStock } from './fit/fit.js';
import { drawsOf, fittedStock, lastSeasonOf, simulationOf } from './stock.js';

export function todayOf({ kind, start }: Stock, { lastQuota, surveys, model, ages }: Simulation): Today {
  return { start, isRun: kind === 'spawner-recruit', lastQuota, surveys, model, ages };
}

/** The quota that `advise` gives for a usable fit, and little else. The default rules need no simulation. */
export async function advisedQuota(study: Study): Promise<Quota> {
  const draws = drawsOf(study);
  const options = withPoints(study);
  const method = methodOf(study, fitStock(study).kind);
  // A limit in the rule needs the manager's model, and so the stock.
  if (method === 'procedure' && !options.points?.trigger) {
    const start = median(draws.map(({ stock }) => stock));
    return quotaFrom(
      procedureOf(draws, study),
      { start, isRun: false, lastQuota: lastSeasonOf(study).lastQuota },
      false,
    );
  }
  const stock = fittedStock(study, draws);
  const simulation = simulationOf(study, stock);
  const { rule, isUntuned } =
    method === 'escapement' && study.goal?.risk === undefined
      ? { rule: escapementRules(draws, study)(1), isUntuned: true }
      : await chooseRule(options, stock, simulation, inlineRunner());
  return quotaFrom(rule, todayOf(stock, simulation), !isUntuned);
}
