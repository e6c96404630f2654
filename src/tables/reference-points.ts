/** Reference points that a table brings: as columns that repeat one value, or in a table of their own. */
import type { GivenPoints } from '../estimation/series.js';
import type { Records } from './records.js';
import { columnsWith, type Column } from './sheet.js';
import { POINT_ROLES } from './table.js';

function valueOf(records: Records, column: Column): number | undefined {
  let found: number | undefined;
  for (const entry of records.entries) {
    const value = records.value(entry, column) ?? found;
    if (found !== undefined && value !== found) {
      throw records.refuse(entry, column, `${value} differs from the ${found} above it. A stock has one such value.`);
    }
    found = value;
  }
  return found;
}

export function referencePoints(all: readonly Records[]): GivenPoints {
  const [limit, trigger, fMsy, youngest, oldest] = POINT_ROLES.map((role) =>
    all
      .flatMap((records) => columnsWith(records.sheet, role).flatMap((column) => valueOf(records, column) ?? []))
      .at(0),
  );
  const ages = youngest !== undefined && oldest !== undefined && { meanFAges: [youngest, oldest] as [number, number] };
  return { ...(limit && { limit }), ...(trigger && { trigger }), ...(fMsy && { fMsy }), ...ages };
}
