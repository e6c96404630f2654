import { valueUnder, type DecimalMark } from '../tables/numbers.js';

const localMark = (): DecimalMark => ((1.5).toLocaleString(navigator.language).includes(',') ? 'comma' : 'point');

export const localText = (value: number): string => String(value).replace('.', localMark() === 'comma' ? ',' : '.');

/** A typed number, read as a table's cell is. The browser's language settles one that could be either, and `echo` then says how. */
export function typedNumber(text: string): { value?: number; echo?: string } {
  if (text.endsWith('%')) return {};
  const [point, comma] = [valueUnder('point', text), valueUnder('comma', text)];
  if (point === undefined || comma === undefined || point === comma) return { value: point ?? comma };
  const value = localMark() === 'point' ? point : comma;
  return { value, echo: `Read as ${localText(value)}.` };
}
