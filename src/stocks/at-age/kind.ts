/** The output of an assessment at age, advised on by ICES's rule. */
import { historyOf } from '../../estimation/at-age/biology.js';
import { fitAges } from '../../estimation/at-age/fit.js';
import type { AgeSeries } from '../../estimation/series.js';
import { holder } from '../../simulation/held-quota.js';
import { wantsFamilies } from '../goal.js';
import { defineKind } from '../kind.js';
import type { Settings } from '../settings.js';
import { freshSample } from '../tuning.js';
import { ageStock, forecastUnder, type FittedAtAge } from './stock.js';

export const atAge = defineKind({
  name: 'at-age',
  title: 'an assessment at age',
  season: 'year',
  settings: ['fit.meanFAges', 'fit.trigger', 'fit.fMsy', 'advice.interim', 'advice.past'],
  fit: (series: AgeSeries, { fit = {}, limit }: Settings): FittedAtAge => ({
    series,
    ...fitAges(series, fit, limit),
  }),
  shown: ({ summary }) => summary,
  overview: ({ summary: { reference, fractionToMsy } }) => ({ msy: reference.msy, fractionToMsy }),
  past: ({ summary: { history, status } }, { start }) => ({
    years: [...history.years, status.year ?? NaN],
    stock: [...history.stock, status.stock.estimate].map((stock) => stock / start),
    catch: history.catch,
  }),
  stock: ageStock,
  advise({ stock: { points, limit, replicates }, settings }) {
    const { risk, maxChange } = settings.goal ?? {};
    if (risk !== undefined || wantsFamilies(settings.goal)) return { search: {} };
    const rule = { rule: 'fishing-mortality' as const, F: points.fMsy, trigger: points.trigger, limit, maxChange };
    return { rule, tuned: false, fresh: freshSample(settings, replicates) };
  },
  options({ fitted: { summary } }) {
    const [F, { trigger }] = [summary.reference.fP05.estimate, summary.points];
    return [
      {
        id: 'precautionary',
        name: 'Fp05',
        rule: 'fishing-mortality',
        F,
        ...(trigger.given && { trigger: trigger.value }),
      },
    ];
  },
  outcomes(stock, sample) {
    const hold = holder(stock.simulation, sample, stock.points);
    return (quota) => ({ ...hold(quota), ...forecastUnder(quota, stock) });
  },
  details: () => ({}),
  before: (series, year) => ({
    series: upTo(series, year - 1),
    caught: historyOf(series, [series.ages[0], series.ages[0]]).catch[series.years.indexOf(year)],
  }),
  record: ({ fitted: { series }, stock }) => ({ catchesTo: series.years.at(-1), stock: stock.start }),
  steps: ({ fitted: { series }, settings, advice }, { year, catchesTo = year - 1, interim }) => [
    {
      cause: 'revisions',
      series: upTo(series, catchesTo),
      settings: { ...settings, advice: { ...settings.advice, interim } },
    },
    { cause: 'newYear', quota: advice.ruleQuota },
  ],
});

function upTo({ kind, ages, points, years, ...quantities }: AgeSeries, last: number): AgeSeries {
  const count = years.filter((year) => year <= last).length;
  const cut = Object.fromEntries(Object.entries(quantities).map(([name, rows]) => [name, rows.slice(0, count)]));
  return { ...quantities, ...cut, kind, ages, points, years: years.slice(0, count) };
}
