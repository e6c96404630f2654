import { goalsOf } from '../../stocks/salmon/escapement.js';
import { isFitted, type Stock } from '../../stocks/stock.js';
import { figure } from '../../format.js';
import { InputError } from '../../input-error.js';
import { modelOf } from '../../models/catalogue.js';
import { AgeTipping } from '../../optimizers/rescue/age-tipping.js';
import type { Target } from '../../optimizers/rescue/map.js';
import { Tipping, type Equilibrium } from '../../optimizers/rescue/tipping.js';
import { DEFAULT_RISK } from '../../optimizers/tuning/goal.js';
import type { Simulation } from '../../simulation/operating-model.js';
import type { Study } from '../../study/schema.js';
import { simulatedHeader, type SimulatedHeader } from '../assumptions.js';
import type { AnalysisNote } from '../result.js';
import { simulationOf, stockOf } from '../stock.js';

const RESCUE_SEASONS = 100;
/** A fit says little of a time further off. */
const FITTED_SEASONS = 30;
/** A stock only nears its equilibrium, so this share of it counts as there. */
const NEARLY_THERE = 0.9;

export type RescueSettings = Record<'baseline' | 'raised' | 'cut' | 'target' | 'probability', number>;

export interface RescueSetup {
  /** From the baseline's equilibrium where the study gives a baseline. */
  header: SimulatedHeader;
  simulation: Simulation;
  /** From the study's own start, where it has one. */
  today: Simulation;
  target: Target;
  tipping: Tipping;
  rescue: RescueSettings;
  equilibria: Equilibrium[];
  kind: Stock['kind'];
}

/** A run of salmon swings too widely to stay near its mean, so it counts as recovered when it can fill the goal. */
function usualTarget(stock: Stock, equilibrium: number): number {
  if (stock.kind === 'at-age') return stock.fit.points.trigger.value;
  return stock.kind === 'spawner-recruit'
    ? goalsOf(stock.draws)[0]
    : NEARLY_THERE * Math.min(equilibrium, stock.reference.stockAtMsy);
}

/** The stock, its fractions and its target, with the defaults filled in. */
export function setupOf(asked: Study): RescueSetup {
  const study: Study = { ...asked, estimator: asked.estimator ?? 'survey', seasons: asked.seasons ?? RESCUE_SEASONS };
  const given = study.rescue ?? {};
  const found = stockOf(study);
  if (isFitted(found)) study.seasons = asked.seasons ?? FITTED_SEASONS;
  const today = simulationOf(study, found);
  const { model, reference } = found.typical;
  const curve = modelOf(model).curve?.(model);
  if (!(reference.unfished > 0))
    throw new InputError('cannot sustain a stock even unfished, so no cut can rescue it', 'model');
  const tipping =
    model.type === 'age-structured'
      ? new AgeTipping(model, { stock: found.start, start: today.ages ?? found.typical.start })
      : curve && new Tipping(curve, reference.unfished);
  if (!tipping)
    throw new InputError(`is ${model.type}, and a rescue needs a model with one state, or with ages`, 'model.type');
  const [{ maxFraction, lastQuota }, { start }] = [today, found];
  const { baseline = Math.min(maxFraction, reference.fractionAtMsy), cut = baseline / 2 } = given;
  const raised =
    given.raised ??
    (lastQuota ? Math.min(maxFraction, lastQuota / start) : given.by || isFitted(found) ? baseline : undefined);
  if (raised === undefined)
    throw new InputError('is needed: the harvest fraction that the stock is under from season 1', 'rescue.raised');
  const over = Object.entries({ baseline, raised, cut }).find(([, fraction]) => fraction > maxFraction);
  if (over)
    throw new InputError(`is above maxFraction (${maxFraction}), the most that can be caught`, ['rescue', over[0]]);
  if (given.cut !== undefined && cut > raised)
    throw new InputError(`must not be above the raised fraction (${figure(raised)})`, 'rescue.cut');
  const equilibria = tipping.equilibria(baseline);
  const equilibrium = equilibria.at(-1)?.stock;
  if (equilibrium === undefined) {
    throw new InputError(
      `must be below the critical fraction (${figure(tipping.criticalFraction() ?? 1, 4)}): no stock is steady under it`,
      'rescue.baseline',
    );
  }
  const settled =
    given.baseline !== undefined && found.kind === 'given' ? stockOf({ ...study, start: equilibrium }) : found;
  const simulation = simulationOf(study, settled);
  const header = simulatedHeader(study, settled, simulation);
  const {
    target = usualTarget(found, given.baseline === undefined && isFitted(found) ? Infinity : equilibrium),
    probability = 1 - (study.goal?.risk ?? DEFAULT_RISK),
  } = given;
  const rescue = { baseline, raised, cut: Math.min(cut, raised), target, probability: Math.min(probability, 0.998) };
  if (isFitted(found) && !lastQuota && given.raised === undefined) header.warnings.push({ says: 'noLastCatch' });
  if (study.start !== undefined && Math.abs(settled.start / start - 1) > 0.01) {
    const note: AnalysisNote = { says: 'baselineStart', equilibrium };
    header.warnings.push(note);
  }
  return {
    header,
    simulation,
    today: study.start === undefined ? simulation : today,
    target:
      header.setting.limitShare === null ? { stock: target } : { ofMsyLevel: target / settled.reference.stockAtMsy },
    tipping,
    rescue,
    equilibria,
    kind: found.kind,
  };
}
