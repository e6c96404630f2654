import type { JSX } from 'preact';
import type { Table } from '../findings.js';
import { cellShade, cellText, isNumeric, shadingKey } from '../tables.js';
import { Explained } from './terms.js';

export function ShadingKey({ table }: { table: Table }): JSX.Element {
  return (
    <div class="key">
      {shadingKey(table).map(({ colour, label }) => (
        <span style={{ background: colour }}>{label}</span>
      ))}
    </div>
  );
}

export function TableView({ table }: { table: Table }): JSX.Element {
  const classes = table.columns.map((_, column) => (isNumeric(table, column) ? 'number' : undefined));
  return (
    <figure class="table">
      <p class="table-title" aria-hidden>
        {table.title}
      </p>
      <div class="scroll" tabIndex={0} role="group" aria-label={table.title}>
        <table>
          <caption class="unseen">{table.title}</caption>
          <thead>
            <tr>
              {table.columns.map(({ label }, column) => (
                <th scope="col" class={classes[column]}>
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rows.map((cells, row) => (
              <tr class={row === table.highlight ? 'highlight' : undefined}>
                {cells.map((_, column) => (
                  <td class={classes[column]} style={{ background: cellShade(table, row, column) }}>
                    {cellText(table, row, column)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {(table.note || shadingKey(table).length > 0) && (
        <figcaption>
          <ShadingKey table={table} />
          {table.note && <Explained text={table.note} />}
        </figcaption>
      )}
    </figure>
  );
}
