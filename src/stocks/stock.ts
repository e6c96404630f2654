/** A stock as advice sees it: the operating models that it might be, and where they came from. */
import type { AgeFit } from '../estimation/at-age/fit.js';
import type { Draw } from '../estimation/curve-fit.js';
import type { ModelSpec } from '../models/catalogue.js';
import type { Reference, Start } from '../models/model.js';
import { recruitsFrom } from '../models/recruitment.js';
import { highest } from '../numerics/sequences.js';
import { mean, median } from '../numerics/statistics.js';
import { startingStocks } from '../simulation/closed-loop.js';
import { groupByModel } from '../simulation/futures.js';
import type { Noise, OperatingModel } from '../simulation/operating-model.js';
import type { FittedModels } from './operating-models.js';

/** Its kinds are told apart here, by `kind`, and nowhere by a missing field. */
export type Origin = { operatingModels: OperatingModel[] } & (
  | { kind: 'given' }
  | { kind: 'several'; alternatives: { name: string; weight: number; om: OperatingModel }[] }
  | ({
      kind: 'catch-index' | 'spawner-recruit';
      draws: Draw[];
      year: number | null;
      lastCatch: number | null;
    } & FittedModels)
  | ({ kind: 'at-age'; fit: AgeFit; ages: Start; year: number | null; lastCatch: number | null } & FittedModels)
);

export type Stock = Origin & {
  /** Medians over the operating models. */
  reference: Reference;
  start: number;
  limit: number;
  noise: Noise;
  /** The one nearest to the middle of them all. */
  typical: OperatingModel;
};

export function isFitted<S extends Origin>(
  stock: S,
): stock is S & { kind: 'catch-index' | 'spawner-recruit' | 'at-age' } {
  return stock.kind !== 'given' && stock.kind !== 'several';
}

export function stockFrom(origin: Origin): Stock {
  const all = origin.operatingModels;
  const middle = (pick: (om: OperatingModel) => number | undefined): number => median(all.map((om) => pick(om) ?? 0));
  const reference = { ...all[0].reference };
  for (const key of Object.keys(reference) as (keyof Reference)[]) reference[key] = middle((om) => om.reference[key]);
  const noise = { ...all[0].noise };
  for (const key of ['process', 'autocorrelation', 'observation', 'implementation'] as const) {
    noise[key] = middle((om) => om.noise[key]);
  }
  const start = median(
    startingStocks(groupByModel(origin.kind === 'at-age' ? [{ ...all[0], start: origin.ages }] : all)),
  );
  const oddness = ({ reference: own }: OperatingModel): number =>
    mean((['msy', 'stockAtMsy', 'unfished'] as const).map((key) => Math.abs(Math.log(own[key] / reference[key])) || 0));
  // The operating models of an assessment at age share their reference points, and differ in their recruits.
  const recruits = ({ model }: OperatingModel): number =>
    model.type === 'age-structured' && model.recruitment ? recruitsFrom(model.recruitment, reference.stockAtMsy) : 0;
  const usual = middle(recruits);
  const central =
    highest(all, (om) => -(origin.kind === 'at-age' ? Math.abs(recruits(om) - usual) : oddness(om))) ?? all[0];
  const typical = isFitted(origin)
    ? { ...central, start, noise, processState: undefined, observationState: undefined, surveyScale: undefined }
    : central;
  return { ...origin, reference, start, limit: middle((om) => om.limit), noise, typical };
}

/**
 * The one model that the simulated manager believes. Medians of a fit's parameters do not make a curve that agrees
 * with its median status, so a typical curve is scaled to that status and to the median MSY.
 */
export function managersModel({ kind, typical, operatingModels, start, reference }: Stock): ModelSpec {
  const { model, reference: own } = typical;
  if (kind !== 'catch-index' || !('K' in model && 'r' in model) || !(start > 0)) return model;
  const size = start / median(operatingModels.map((om) => Number(om.start) / om.reference.stockAtMsy)) / own.stockAtMsy;
  return { ...model, K: Number(model.K) * size, r: (Number(model.r) * reference.msy) / (own.msy * size) };
}
