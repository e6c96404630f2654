import { valueUnder, type DecimalMark } from '../tables/numbers.js';

export const localMark = (): DecimalMark => ((1.5).toLocaleString().includes(',') ? 'comma' : 'point');

/** A typed number, read as a table's cell is. `mark` settles one that could be either, and `echo` then says how. */
export function typedNumber(text: string, mark: DecimalMark): { value?: number; echo?: string } {
  if (text.endsWith('%')) return {};
  const [point, comma] = [valueUnder('point', text), valueUnder('comma', text)];
  if (point === undefined || comma === undefined || point === comma) return { value: point ?? comma };
  const value = mark === 'point' ? point : comma;
  return { value, echo: value >= 1000 || text.includes(',') ? `Read as ${value}.` : undefined };
}
