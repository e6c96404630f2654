import type { StudyInput } from '../study/schema.js';

const DATA_NUMBERS = new WeakMap<object, number>();
let dataSeen = 0;

/** With keys in order, and none that is empty. */
function tidied(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(tidied);
  const entries = Object.entries(value)
    .map(([key, item]): [string, unknown] => [key, tidied(item)])
    .filter(([, item]) => item !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b))) : undefined;
}

/** Text that is the same for the same study. Its data are never edited in place, so they count by identity, not by size. */
export function studyKey({ data, ...rest }: StudyInput): string {
  if (typeof data === 'object' && !DATA_NUMBERS.has(data)) DATA_NUMBERS.set(data, ++dataSeen);
  return JSON.stringify([typeof data === 'object' ? DATA_NUMBERS.get(data) : data, tidied(rest)]);
}
