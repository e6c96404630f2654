import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ANALYSES } from '../../commands/catalogue.js';
import { percent } from '../../format.js';
import { rescueRule } from '../../optimizers/rescue/map.js';
import { cellBlocks } from '../../report/findings/rescue/charts.js';
import type { RescueResult } from '../../report/results.js';
import { Blocks } from '../../report/view/blocks.js';
import { CheckField, Group, NumberField } from '../forms/fields.js';
import { FutureFields, GoalFields, StockFields } from '../forms/settings.js';
import { useJob } from '../job.js';
import { compareLive } from '../live-client.js';
import { study } from '../state.js';
import { studyKey } from '../study-key.js';
import { useAnalysis } from './analysis.js';
import { Workspace } from './workspace.js';

/** A cell of the map, as its places among the waits and the cuts. */
interface Cell {
  wait: number;
  cut: number;
}

function CellFuture({
  result,
  cell,
  onMove,
}: {
  result: RescueResult;
  cell: Cell;
  onMove: (cell: Cell) => void;
}): JSX.Element {
  const { map, setting, rescue } = result;
  const [wait, cut] = [Math.min(cell.wait, map.waits.length - 1), Math.min(cell.cut, map.cuts.length - 1)];
  const asked = {
    ...study.value,
    seasons: setting.seasons,
    replicates: setting.replicates,
    start: setting.source === 'given' ? setting.start : study.value.start,
    strategies: [{ name: 'This rescue', ...rescueRule(rescue.raised, map.waits[wait], map.cuts[cut]) }],
  };
  const { value } = useJob(studyKey(asked), (control) => compareLive(asked, control));
  return (
    <div class="what-if">
      <p class="caption">Click a cell of the map, or move these, to see that future.</p>
      <div class="row">
        <label>
          Wait: <output>{map.waits[wait]}</output>
          <input
            type="range"
            min={0}
            max={map.waits.length - 1}
            value={wait}
            onInput={(event) => onMove({ cut, wait: Number(event.currentTarget.value) })}
          />
        </label>
        <label>
          Cut to: <output>{percent(map.cuts[cut])}</output>
          <input
            type="range"
            min={0}
            max={map.cuts.length - 1}
            value={cut}
            onInput={(event) => onMove({ wait, cut: Number(event.currentTarget.value) })}
          />
        </label>
      </div>
      {value && <Blocks blocks={cellBlocks(result, { wait, cut }, value.strategies[0])} />}
    </div>
  );
}

export function RescueView(): JSX.Element {
  const run = useAnalysis(ANALYSES.rescue);
  const result = run.job.value;
  const [cell, setCell] = useState<Cell>({ wait: 5, cut: 9 });
  const settings = (
    <>
      <GoalFields />
      <NumberField
        at={['rescue', 'raised']}
        label="Share taken now"
        percent
        placeholder={study.value.data ? 'the last one' : ''}
      />
      <NumberField at={['rescue', 'cut']} label="Share after the cut" percent placeholder="half the baseline" />
      <NumberField at={['rescue', 'baseline']} label="Share that was steady" percent placeholder="the MSY rate" />
      <NumberField at={['rescue', 'probability']} label="Chance of recovery wanted" percent placeholder="95" />
      <NumberField
        at={['rescue', 'target']}
        label="Stock that counts as recovered"
        amount
        placeholder="near the MSY level"
      />
      <Group
        title="Search for a quota path"
        keys={['rescue.by', 'rescue.maxChange', 'rescue.floor', 'rescue.discounted']}
      >
        <NumberField at={['rescue', 'by']} label="Rebuild by season" placeholder="no search" />
        <div class="row">
          <NumberField at={['rescue', 'maxChange', 'up']} label="Largest rise" percent placeholder="any" />
          <NumberField at={['rescue', 'maxChange', 'down']} label="Largest fall" percent placeholder="any" />
        </div>
        <NumberField at={['rescue', 'floor']} label="Lowest quota" amount placeholder="0" />
        <CheckField at={['rescue', 'discounted']} label="Discount later catch" />
      </Group>
      <FutureFields />
      <StockFields />
    </>
  );
  return (
    <Workspace
      {...run}
      settings={settings}
      unfolded={[...(study.value.data ? [] : ['From the dock']), 'The rebuilding plan']}
      onPick={
        result?.choices
          ? undefined
          : ({ x, y }) => result && setCell({ wait: result.map.waits.indexOf(x), cut: result.map.cuts.indexOf(y ?? 0) })
      }
    >
      {result && !result.choices && run.job.state === 'done' && (
        <CellFuture result={result} cell={cell} onMove={setCell} />
      )}
    </Workspace>
  );
}
