import { z } from 'zod';
import { ageStructured } from './age-structured.js';
import { alleeCohort } from './allee-cohort.js';
import { bevertonHolt } from './beverton-holt.js';
import { epidemic } from './classical/epidemic.js';
import { epidemicMap } from './classical/epidemic-map.js';
import { geometric } from './classical/geometric.js';
import { logistic } from './classical/logistic.js';
import { logisticMap } from './classical/logistic-map.js';
import { lotkaVolterra } from './classical/lotka-volterra.js';
import { malthus } from './classical/malthus.js';
import { phototroph } from './classical/phototroph.js';
import { predatorPreyMap } from './classical/predator-prey-map.js';
import { twoAge } from './classical/two-age.js';
import { fox } from './fox.js';
import type { Model } from './model.js';
import { openStock } from './open-stock.js';
import { pellaTomlinson } from './pella-tomlinson.js';
import { polygon } from './polygon.js';
import { ricker } from './ricker.js';
import { schaefer } from './schaefer.js';
import { shepherd } from './shepherd.js';
import { wildFarm } from './wild-farm.js';

/** Every model. A new one is a file and a line here. */
export const MODELS = [
  ricker,
  bevertonHolt,
  shepherd,
  schaefer,
  fox,
  pellaTomlinson,
  ageStructured,
  alleeCohort,
  wildFarm,
  openStock,
  polygon,
  malthus,
  logistic,
  lotkaVolterra,
  epidemic,
  phototroph,
  geometric,
  logisticMap,
  twoAge,
  predatorPreyMap,
  epidemicMap,
] as const;

type Schema = (typeof MODELS)[number]['schema'];

export const modelSchema = z.discriminatedUnion('type', MODELS.map((model) => model.schema) as [Schema, ...Schema[]]);

/** A model's type with its parameters, as a study gives them. */
export type ModelSpec = z.output<typeof modelSchema>;

const BY_TYPE = Object.fromEntries(MODELS.map((model) => [model.schema.shape.type.value, model]));

export function modelOf({ type }: Pick<ModelSpec, 'type'>): Model<ModelSpec> {
  return BY_TYPE[type] as Model<ModelSpec>;
}
