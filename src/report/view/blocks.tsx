import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Block, Chart, Panels } from '../findings.js';
import { panelColumns, tableBehind } from '../tables.js';
import { ChartDrawer } from './context.js';
import { TableView } from './table.js';
import { Explained } from './terms.js';

/** A spreadsheet is the place for more. */
const MOST_ROWS_SHOWN = 1000;

function Numbers({ charts }: { charts: Chart[] }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const shown = (chart: Chart): JSX.Element => {
    const table = tableBehind(chart);
    const cut = table.rows.length > MOST_ROWS_SHOWN && {
      rows: table.rows.slice(0, MOST_ROWS_SHOWN),
      note: 'The first rows only. The Excel report holds them all.',
    };
    return <TableView table={{ ...table, ...cut }} />;
  };
  return (
    <details class="numbers" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Show the numbers</summary>
      {isOpen && charts.map(shown)}
    </details>
  );
}

function Frame({ chart }: { chart: Chart }): JSX.Element {
  const Drawer = useContext(ChartDrawer);
  return <div class={chart.kind === 'heat map' ? 'frame tall' : 'frame'}>{Drawer && <Drawer chart={chart} />}</div>;
}

function FigureView({ figure }: { figure: Chart | Panels }): JSX.Element {
  return (
    <figure class="chart">
      <h3>{figure.title}</h3>
      {figure.kind === 'panels' ? (
        <div class={`panels across-${panelColumns(figure)}${figure.small ? ' small' : ''}`}>
          {figure.charts.map((chart) => (
            <div>
              <h4>{chart.title}</h4>
              <Frame chart={chart} />
              {chart.caption && <p class="caption">{chart.caption}</p>}
            </div>
          ))}
        </div>
      ) : (
        <Frame chart={figure} />
      )}
      {figure.caption && (
        <p class="caption">
          <Explained text={figure.caption} />
        </p>
      )}
      <Numbers charts={figure.kind === 'panels' ? figure.charts : [figure]} />
    </figure>
  );
}

export function BlockView({ block }: { block: Block }): JSX.Element {
  switch (block.kind) {
    case 'text':
      return (
        <p>
          <Explained text={block.text} />
        </p>
      );
    case 'list':
      return (
        <ul>
          {block.items.map((item) => (
            <li>
              <Explained text={item} />
            </li>
          ))}
        </ul>
      );
    case 'table':
      return <TableView table={block} />;
    default:
      return <FigureView figure={block} />;
  }
}

export function Blocks({ blocks }: { blocks: readonly Block[] }): JSX.Element {
  return (
    <>
      {blocks.map((block) => (
        <BlockView block={block} />
      ))}
    </>
  );
}
