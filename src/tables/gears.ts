import { textOf } from './numbers.js';
import type { Records } from './records.js';
import { columnsWith, type Entry } from './sheet.js';
import { mentions, wordsOf } from './words.js';

/** Entries by gear, season and the like; one group with no name where nothing parts them. */
export function byGear(records: Records): Map<string, Entry[]> {
  const columns = columnsWith(records.sheet, 'gear').filter(
    ({ at }) => new Set(records.entries.map(({ cells }) => textOf(cells[at]).toLowerCase())).size > 1,
  );
  for (const column of columns) records.used.add(column);
  const isTotal = ({ cells }: Entry): boolean =>
    columns.some(({ at }) => mentions(wordsOf(textOf(cells[at])), 'total'));
  const groups = new Map<string, Entry[]>();
  const spellings = new Map<string, string>();
  for (const entry of records.entries) {
    if (isTotal(entry)) {
      records.leaveOut(entry, 'gearTotal');
      continue;
    }
    const text = columns
      .map(({ at }) => textOf(entry.cells[at]))
      .join(' ')
      .trim();
    const name = spellings.get(text.toLowerCase()) ?? text;
    spellings.set(text.toLowerCase(), name);
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)?.push(entry);
  }
  return groups;
}
