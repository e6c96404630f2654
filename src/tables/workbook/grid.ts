import { InputError } from '../../input-error.js';
import { LARGEST_FILE, MOST_CELLS } from '../limits.js';
import { looksNumeric } from '../numbers.js';
import type { Cell, Table } from '../table.js';

/** The sheets of one workbook as their cells arrive. Each cell is held against the limits before it takes any room. */
export class Grid {
  readonly tables: Table[] = [];
  private rows: Cell[][] = [];
  private width = 0;
  private earlierCells = 0;
  private characters = 0;

  constructor(private readonly name: string) {}

  startSheet(sheet: string, hidden: boolean): void {
    this.earlierCells += this.rows.length * this.width;
    [this.rows, this.width] = [[], 0];
    this.tables.push({ name: this.name, sheet, ...(hidden && { hidden }), rows: this.rows });
  }

  /** A year or a name holds for every line that it is merged over. An amount is not repeated, or it would count twice. */
  merge(row: number, column: number, height: number): void {
    const cell = this.rows[row]?.[column];
    const isLabel =
      typeof cell === 'number'
        ? Number.isInteger(cell) && cell > 1700 && cell < 2200 && column < 3
        : Boolean(cell) && this.rows[row].some(looksNumeric);
    for (let k = 1; cell && isLabel && k < height && row + k < this.rows.length; k++) this.set(row + k, column, cell);
  }

  /** `row` and `column` count from 0. */
  set(row: number, column: number, cell: string | number): void {
    if (!(Number.isInteger(row) && row >= 0 && column >= 0)) throw new Error('a cell has no place');
    this.width = Math.max(this.width, column + 1);
    if (this.earlierCells + Math.max(this.rows.length, row + 1) * this.width > MOST_CELLS) {
      throw new InputError(
        `${this.name} spreads over more than ${MOST_CELLS / 1e6} million cells. Copy the data to a new workbook.`,
      );
    }
    // A workbook stores a repeated text once, so its size does not bound what it spells out.
    this.characters += typeof cell === 'string' ? cell.length : 0;
    if (this.characters > LARGEST_FILE)
      throw new InputError(`${this.name} holds too much text. Copy the data to a new workbook.`);
    while (this.rows.length <= row) this.rows.push([]);
    const cells = this.rows[row];
    while (cells.length < column) cells.push(null);
    cells[column] = cell;
  }
}
