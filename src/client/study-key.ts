import type { StudyInput } from '../study/schema.js';

const DATA_NUMBERS = new WeakMap<object, number>();
let dataSeen = 0;

/** Text that is the same for the same study. Its data are never edited in place, so they count by identity, not by size. */
export function studyKey({ data, ...rest }: StudyInput): string {
  if (typeof data === 'object' && !DATA_NUMBERS.has(data)) DATA_NUMBERS.set(data, ++dataSeen);
  return JSON.stringify([typeof data === 'object' ? DATA_NUMBERS.get(data) : data, rest]);
}
