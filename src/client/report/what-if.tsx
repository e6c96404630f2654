import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { overview } from '../../report/findings/futures.js';
import { scoreTable } from '../../report/findings/scores.js';
import { amount } from '../../report/findings/words.js';
import type { Engine } from '../../report/report.js';
import type { CompareResult } from '../../report/results.js';
import { Blocks } from '../../report/view/blocks.js';
import { LiveComparison } from '../live.js';
import { sliderScale } from '../slider-scale.js';

/** A quota slider with its own simulation, set apart from what the report recorded. */
export function WhatIf({ engine }: { engine: Engine }): JSX.Element {
  const { header, baseline } = engine;
  const { setting } = header;
  const { max, step } = sliderScale(2 * Math.max(setting.reference.msy, setting.lastQuota ?? 0) || setting.start / 4);
  const [quota, setQuota] = useState(Math.round((setting.lastQuota ?? max / 3) / step) * step);
  const [result, setResult] = useState<CompareResult>();
  const live = useMemo(() => new LiveComparison(engine), []);
  useEffect(() => {
    const tried = {
      name: `Trial: ${amount(quota, header.units)}`,
      rule: 'quota' as const,
      quota,
      model: baseline.model,
      noise: baseline.noise,
      start: baseline.start,
    };
    void live.compare({ strategies: [baseline, tried] }).then(setResult);
  }, [quota]);
  return (
    <section class="what-if">
      <h2>Try a quota</h2>
      <p>
        <strong>This is not part of the recorded result.</strong> It is simulated here and now, from the same stock but
        on futures of its own, so its figures can differ a little.
      </p>
      <label>
        Constant quota: <output>{amount(quota, header.units)}</output>
        <input
          type="range"
          aria-label="Constant quota"
          min={0}
          max={max}
          step={step}
          value={quota}
          onInput={(event) => setQuota(Number(event.currentTarget.value))}
        />
      </label>
      {result && (
        <Blocks
          blocks={[
            overview(result, result.strategies, 'stock', 1),
            { ...scoreTable(result, result.strategies), title: 'The trial beside the recorded rule' },
          ]}
        />
      )}
    </section>
  );
}
