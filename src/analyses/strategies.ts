/** A study's strategies, made ready to run and scored. */
import { natureOf } from '../advice/operating-models.js';
import { InputError, within } from '../input-error.js';
import { modelSchema } from '../models/catalogue.js';
import type { Runner } from '../runner.js';
import type { Sample } from '../simulation/futures.js';
import type { Nature, World } from '../simulation/operating-model.js';
import { completePolicy, parameterNames, type Policy } from '../simulation/rules/catalogue.js';
import { simulate, type Paths, type Score, type Trial } from '../simulation/simulate.js';
import { check } from '../study/check.js';
import { refuseExcessWork } from '../study/limits.js';
import type { Strategy } from '../study/schema.js';
import { scaleOf, type Stage } from './stage.js';

export type NamedStrategy = Strategy & { name: string };

export type StrategyResult = NamedStrategy & Score & Paths;

export interface Entrant extends Trial {
  strategy: NamedStrategy;
}

/** Fills in names and presets, and gives each strategy its own world where it changes the model, noise or start. */
export function entrantsOf(strategies: readonly Strategy[], stage: Stage): Entrant[] {
  return strategies.map((given, i) =>
    within(['strategies', i], () => {
      const { name = `Strategy ${i + 1}`, model: _model, noise: _noise, start: _start, ...rule } = given;
      if (strategies.slice(0, i).some((other) => other.name === name))
        throw new InputError('is already taken: give each strategy its own', ['name']);
      const policy: Policy = completePolicy(rule, scaleOf(stage));
      return { strategy: { name, ...given, ...policy }, policy, world: worldFor(given, stage) };
    }),
  );
}

function worldFor({ model, noise, start }: Strategy, { world, limit, setting }: Stage): World {
  if (!model && !noise && start === undefined) return world;
  const changed = new Map<Nature, Nature>();
  for (const nature of new Set(world.natures)) {
    const base = model?.type === undefined || model.type === nature.model.type ? nature.model : {};
    const spec = model ? within(['model'], () => check(modelSchema, { ...base, ...model })) : nature.model;
    const own = { start: start ?? nature.start, noise: { ...nature.noise, ...noise } };
    // The default limit follows the changed model, unless that cannot sustain a stock at all.
    const follows =
      typeof limit !== 'number' &&
      setting.source !== 'several' &&
      natureOf(spec, { ...own, limit: 0 }).reference.unfished > 0;
    changed.set(nature, { ...nature, ...natureOf(spec, { ...own, limit: follows ? limit : nature.limit }) });
  }
  const natures = world.natures.map((nature) => changed.get(nature) ?? nature);
  return { ...world, natures, firstSeen: start === undefined ? world.firstSeen : undefined };
}

/** `bandBatches` bounds the replicates that the bands are read from. */
export async function runStrategies(
  entrants: readonly Entrant[],
  sample: Sample,
  runner: Runner,
  bandBatches?: number,
): Promise<StrategyResult[]> {
  if (entrants.length === 0) return [];
  const { seasons } = entrants[0].world;
  refuseExcessWork(entrants.length * sample.replicates * seasons, 'strategies × replicates × seasons');
  const trials = entrants.map(({ world, policy }) => ({ world, policy }));
  const results = await simulate('Simulating', trials, sample, runner, bandBatches);
  return results.map((result, i) => ({ ...entrants[i].strategy, ...result }));
}

/** A scored strategy or rule as it would be written in a study. */
export function strategyOf(scored: Strategy): Strategy {
  const own = scored.rule === 'schedule' ? ['rule', 'steps'] : parameterNames(scored.rule);
  const keys = ['name', ...own, 'maxChange', 'model', 'noise', 'start'];
  return Object.fromEntries(Object.entries(scored).filter(([key]) => keys.includes(key))) as Strategy;
}
