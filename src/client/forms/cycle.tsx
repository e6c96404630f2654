import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LONGEST_CYCLE } from '../../models/ricker.js';
import { range } from '../../numerics/sequences.js';
import { setValue } from '../state.js';
import { NumberField } from './fields.js';

/** A Ricker stock with good and bad seasons, as a slider for each. */

export function CycleFields({ model }: { model: { alpha?: unknown; beta?: unknown } }): JSX.Element {
  const betas = Array.isArray(model.beta) ? (model.beta as unknown[]) : [model.beta];
  // The sliders keep their scale while they are moved.
  const [tops] = useState({
    alpha: Math.max(50, 2 * Number(model.alpha) || 0),
    beta: 2 * Math.max(...betas.map((beta) => Number(beta) || 0)) || 10,
  });
  const resize = (count: number): void =>
    setValue(
      ['model', 'beta'],
      range(count).map((k) => betas[k] ?? betas[0]),
    );
  return (
    <>
      <NumberField at={['model', 'alpha']} label="Recruits per spawner, alpha" slider={tops.alpha} kept />
      {betas.map((_, k) => (
        <NumberField
          key={k}
          at={Array.isArray(model.beta) ? ['model', 'beta', k] : ['model', 'beta']}
          label={`Crowding in season ${k + 1}, beta`}
          slider={tops.beta}
          kept
        />
      ))}
      <div class="actions">
        <button disabled={betas.length >= LONGEST_CYCLE} onClick={() => resize(betas.length + 1)}>
          Add a season
        </button>
        <button disabled={betas.length === 1} onClick={() => resize(betas.length - 1)}>
          Remove the last
        </button>
      </div>
    </>
  );
}
