import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ANALYSES } from '../../analyses/catalogue.js';
import { percent } from '../../numerics/format.js';
import type { Point } from '../../report/chart-config.js';
import { amount, ruleSentence } from '../../report/findings/words.js';
import type { FrontierPoint } from '../../study/optimize.js';
import type { ScoredStrategy } from '../../study/recommend.js';
import type { Strategy } from '../../study/schema.js';
import { strategyOf } from '../../study/strategies.js';
import { Group, NumberField, SelectField } from '../forms/fields.js';
import { FutureFields, GoalFields, StockFields } from '../forms/settings.js';
import { addStrategy } from '../forms/strategies.js';
import { view } from '../state.js';
import { useAnalysis } from './analysis.js';
import { Workspace } from './workspace.js';

function compareWith(strategy: Strategy): void {
  addStrategy(strategyOf(strategy));
  view.value = 'compare';
}

function named(point: FrontierPoint): Strategy {
  return {
    ...point,
    name:
      point.along === 'risk'
        ? `Best at ${percent(point.goalRisk)} risk`
        : `Best at ${percent(point.metrics.variability)} variability`,
  };
}

function Recommended({ strategy }: { strategy?: Strategy | null }): JSX.Element | null {
  return strategy ? <button onClick={() => compareWith(strategy)}>Compare this rule with others</button> : null;
}

export function AdviseView(): JSX.Element {
  const run = useAnalysis(ANALYSES.advise);
  const settings = (
    <>
      <GoalFields />
      <Recommended strategy={run.job.value?.recommended} />
      <FutureFields />
      <StockFields />
    </>
  );
  return <Workspace {...run} settings={settings} />;
}

export function OptimizeView(): JSX.Element {
  const run = useAnalysis(ANALYSES.optimize);
  const result = run.job.value;
  const [chosen, setChosen] = useState(0);
  const settings = (
    <>
      <GoalFields />
      <Recommended strategy={result?.recommended} />
      {result && result.frontier.length > 0 && (
        <Group title="Another point of the trade-off" keys={[]}>
          <p class="caption">Click a point of a trade-off plot to compare it, or choose one here.</p>
          <select
            aria-label="Point of the trade-off"
            value={chosen}
            onChange={(event) => setChosen(Number(event.currentTarget.value))}
          >
            {result.frontier.map((point, i) => (
              <option
                value={i}
                title={ruleSentence(point, result.units)}
              >{`${named(point).name}: ${amount(point.metrics.meanCatch, result.units)}`}</option>
            ))}
          </select>
          <button onClick={() => compareWith(named(result.frontier[chosen] ?? result.frontier[0]))}>
            Add it to the comparison
          </button>
        </Group>
      )}
      <Group title="More of the goal" keys={['economics']}>
        <NumberField at={['goal', 'variability']} label="Highest variability of catch" percent placeholder="any" />
        <NumberField at={['goal', 'closed']} label="Most seasons closed" percent placeholder="any" />
        <SelectField
          at={['goal', 'maximize']}
          label="Aim for the most"
          options={[
            ['', 'Catch'],
            ['discountedCatch', 'Discounted catch'],
            ['profit', 'Profit'],
          ]}
        />
        <NumberField at={['economics', 'discount']} label="Discount rate" percent placeholder="3" />
        <NumberField at={['economics', 'price']} label="Price of a unit of catch" />
        <NumberField
          at={['economics', 'cost']}
          label="Cost of effort"
          help="Of the effort that would take the whole stock."
        />
      </Group>
      <FutureFields />
      <StockFields />
    </>
  );
  const pick = ({ x, y }: Point): void => {
    if (!result) return;
    const isThere = (rule: FrontierPoint | ScoredStrategy): boolean =>
      rule.metrics[result.goal.maximize] === y && (rule.goalRisk === x || rule.metrics.variability === x);
    const point = result.frontier.find(isThere);
    if (point) compareWith(named(point));
    else if (result.recommended && isThere(result.recommended)) compareWith(result.recommended);
  };
  return <Workspace {...run} settings={settings} unfolded={['Trade-offs', 'Robustness']} onPick={pick} />;
}
