/** The cells of an OpenDocument spreadsheet. */
import { walk, type Attributes } from './archive.js';
import type { Grid } from './grid.js';

const CELLS = new Set(['table-cell', 'covered-table-cell']);

/** Comments and drawings lie in the cell that they are anchored to. */
const ASIDES = new Set(['annotation', 'frame', 'custom-shape', 'rect', 'ellipse', 'caption', 'line', 'connector']);

export function readOds(content: string | undefined, grid: Grid): void {
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let cell: Attributes | undefined;
  let [row, column, height, text, inText, asides] = [0, 0, 1, '', false, 0];
  const merges: [row: number, column: number, height: number][] = [];
  walk(content, {
    open(tag, attributes) {
      if (tag === 'style') style = attributes().name;
      else if (tag === 'table-properties' && attributes().display === 'false') hiddenStyles.add(style);
      else if (tag === 'table') {
        grid.startSheet(attributes().name ?? '', hiddenStyles.has(attributes()['style-name'] ?? ''));
        row = 0;
      } else if (tag === 'table-row') [column, height] = [0, Number(attributes()['number-rows-repeated'] ?? 1)];
      else if (CELLS.has(tag)) [cell, text] = [attributes(), ''];
      else if (ASIDES.has(tag)) asides++;
      else if (['p', 's', 'tab', 'line-break'].includes(tag) && asides === 0) [text, inText] = [`${text} `, true];
    },
    text(more) {
      if (inText) text += more;
    },
    close(tag) {
      if (tag === 'p') inText = false;
      else if (ASIDES.has(tag)) asides--;
      else if (tag === 'table') for (const merge of merges.splice(0)) grid.merge(...merge);
      else if (tag === 'table-row') row += height;
      if (!cell || !CELLS.has(tag)) return;
      const [value, width] = [valueOf(cell, text.trim()), Number(cell['number-columns-repeated'] ?? 1)];
      for (let k = 0; value !== '' && k < width * height; k++)
        grid.set(row + Math.floor(k / width), column + (k % width), value);
      if (cell['number-rows-spanned']) merges.push([row, column, Number(cell['number-rows-spanned'])]);
      column += width;
    },
  });
}

function valueOf(cell: Attributes, text: string): string | number {
  const isError = cell['value-type'] === 'error' || text.startsWith('#');
  if (!isError && Number.isFinite(Number(cell.value))) return Number(cell.value);
  return cell['date-value']?.slice(0, 10) ?? text;
}
