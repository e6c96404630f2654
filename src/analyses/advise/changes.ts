/** The way from an earlier year's advice to this one, a cause at a time. */
import type { AdviceRecord } from '../../study/meeting.js';
import type { Quota } from '../../stocks/quota.js';
import type { Stock } from '../../stocks/stock.js';
import type { CatchSeries } from '../../estimation/series.js';
import { refusalOf } from '../../input-error.js';
import { median } from '../../numerics/statistics.js';
import type { Study } from '../../study/schema.js';
import type { StockData } from '../../tables/dataset.js';
import { advisedQuota } from '../advised-quota.js';
import { datasetOf } from '../data.js';
import { fitStock, readStock, whyUnusable, type StockFit } from '../fit/fit.js';

export type Cause = 'lastLimit' | 'revisions' | 'catch' | 'index' | 'newYear' | 'goal' | 'run' | 'limit';

export interface Changes {
  previous: AdviceRecord;
  /** Each has the quota once that cause is allowed for. The last is this year's advice. */
  steps: { cause: Cause; quota: number }[];
}

export function recordOf(study: Study, fit: StockFit, stock: Stock, year: number | null, quota: Quota): AdviceRecord {
  const common = { quota: quota.quota, ruleQuota: quota.ruleQuota };
  if (fit.kind === 'spawner-recruit') {
    return {
      // Where the table does not say when broods return, its last brood stands for the year.
      year: year ?? Math.max(...fit.broods.map((brood) => brood.year)) + 1,
      ...common,
      stock: stock.start,
      msy: fit.meanReference.msy.estimate,
      escapementGoal: quota.escapementGoal ?? undefined,
    };
  }
  const { interim } = study.advice ?? {};
  const isAtAge = fit.kind === 'at-age';
  const status = median(stock.operatingModels.map(({ start, reference }) => Number(start) / reference.stockAtMsy));
  return {
    year: year ?? NaN,
    ...common,
    catchesTo: fit.history.years.at(isAtAge ? -1 : -2),
    indexTo: isAtAge ? undefined : Math.max(...fit.indices.flatMap(({ years }) => years)),
    interim,
    stock: isAtAge ? stock.start : interim === undefined ? fit.status.stockToMsy.estimate : status,
    msy: fit.reference.msy.estimate,
  };
}

function upTo(series: CatchSeries, catchesTo: number, indexTo: number): CatchSeries {
  const years = series.years.filter((year) => year <= catchesTo);
  const indices = series.indices
    .map((index) => ({
      ...index,
      values: index.values.slice(0, years.length + 1).map((value, t) => (years[0] + t <= indexTo ? value : null)),
    }))
    .filter(({ values }) => values.some(Boolean));
  return { ...series, years, catch: series.catch.slice(0, years.length), indices };
}

/**
 * What the rule gives on a shorter table. Undefined where that table gives no advice, and its step joins the next.
 * `study` must be a copy that has not been fitted, since `fitStock` keeps a study's first fit.
 */
async function ruleQuotaOn(study: Study, read: () => StockData): Promise<number | undefined> {
  try {
    return whyUnusable(fitStock(study, read()).summary) ? undefined : (await advisedQuota(study)).ruleQuota;
  } catch (error) {
    refusalOf(error);
    return undefined;
  }
}

export async function changesOf(study: Study, now: AdviceRecord, kind: StockFit['kind']): Promise<Changes | null> {
  const previous = study.advice?.history?.filter(({ year }) => year < now.year).sort((a, b) => b.year - a.year)[0];
  if (!previous) return null;
  const { catchesTo = previous.year - 1, indexTo = catchesTo, interim } = previous;
  const then = { ...study, advice: { ...study.advice, interim } };
  const read = (some: Study): StockData => readStock(some, datasetOf(some), some.read?.stock);
  const cut = (lastCatch: number) => (): StockData => {
    const data = read(study);
    return data.series.kind === 'catch-index' ? { ...data, series: upTo(data.series, lastCatch, indexTo) } : data;
  };
  const first = String(study.read?.years ?? '').match(/^\d+/)?.[0] ?? '';
  const between = async (): Promise<[Cause, number | undefined][]> => {
    if (kind === 'spawner-recruit') {
      const known = previous.stock !== undefined && now.escapementGoal !== undefined;
      return [
        ['goal', known ? Math.max(0, Number(previous.stock) - Number(now.escapementGoal)) : undefined],
        ['run', now.ruleQuota],
      ];
    }
    if (kind === 'at-age') {
      const shorter = { ...then, read: { ...study.read, years: `${first}-${catchesTo}` } };
      return [
        ['revisions', await ruleQuotaOn(shorter, () => read(shorter))],
        ['newYear', now.ruleQuota],
      ];
    }
    const withCatch = await ruleQuotaOn({ ...study }, cut(Infinity));
    return [
      ['revisions', await ruleQuotaOn(then, cut(catchesTo))],
      ['catch', withCatch],
      [withCatch === undefined ? 'newYear' : 'index', now.ruleQuota],
    ];
  };
  const all: [Cause, number | undefined][] = [
    ['lastLimit', previous.ruleQuota],
    ...(await between()),
    ['limit', now.quota],
  ];
  const known = all.flatMap(([cause, quota]) => (quota === undefined ? [] : { cause, quota }));
  const moved = (quota: number, before: number): boolean => Math.abs(quota - before) > 1e-6 * Math.max(quota, before);
  return { previous, steps: known.filter(({ quota }, k) => moved(quota, k > 0 ? known[k - 1].quota : previous.quota)) };
}
