import type { Draw } from '../estimation/curve-fit.js';
import { refit } from '../estimation/production/refit.js';
import { clamp } from '../numerics/sequences.js';
import { mean, median } from '../numerics/statistics.js';
import { grown, type Assessment } from '../simulation/reassessment.js';
import type { HarvestRule } from '../simulation/rules/catalogue.js';
import type { Study } from '../study/schema.js';
import { fitStock } from './fit/fit.js';

/** Today's advice by `rule`, ready to be given again. Only a state-space fit of catches with an index can be. */
export function assessmentOf(study: Study, draws: readonly Draw[], rule: HarvestRule): Assessment | undefined {
  const fitted = fitStock(study);
  if (fitted.kind !== 'catch-index' || fitted.peaks.length === 0) return undefined;
  const interim = study.advice?.interim;
  const data = grown(fitted.data, interim === undefined ? [] : [interim], []);
  const jobs = fitted.peaks.map(({ job: { curve, options, calibration } }) => ({ curve, options, calibration }));
  const quick = refit(jobs, data, fitted.peaks);
  const stock = median(draws.map((draw) => draw.stock));
  const stockToMsy = median(draws.map((draw) => draw.stock / draw.reference.stockAtMsy));
  const full = 'fraction' in rule ? (rule.fraction ?? 0) * stock : undefined;
  const below =
    full === undefined ? 0.5 : mean(draws.map((draw) => Number(draw.stock * draw.reference.fractionAtMsy < full)));
  return (
    quick && {
      jobs,
      data,
      levels: fitted.levels,
      quick,
      rule,
      stock,
      stockToMsy,
      percentile: clamp(100 * below, 1, 99),
    }
  );
}
