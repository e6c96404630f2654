import { z } from 'zod';
import { bevertonHolt } from './beverton-holt.js';
import { fox } from './fox.js';
import type { Model } from './model.js';
import { pellaTomlinson } from './pella-tomlinson.js';
import { ricker } from './ricker.js';
import { schaefer } from './schaefer.js';
import { shepherd } from './shepherd.js';

/** Every model. A new one is a file and a line here. */
export const MODELS = [ricker, bevertonHolt, shepherd, schaefer, fox, pellaTomlinson] as const;

type Schema = (typeof MODELS)[number]['schema'];

export const modelSchema = z.discriminatedUnion('type', MODELS.map((model) => model.schema) as [Schema, ...Schema[]]);

/** A model's type with its parameters, as a study gives them. */
export type ModelSpec = z.output<typeof modelSchema>;

const BY_TYPE = Object.fromEntries(MODELS.map((model) => [model.schema.shape.type.value, model]));

export function modelOf({ type }: Pick<ModelSpec, 'type'>): Model<ModelSpec> {
  return BY_TYPE[type] as Model<ModelSpec>;
}
