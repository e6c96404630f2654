/** What the explorer adds for the two models that have questions of their own. */
import { InputError } from '../../input-error.js';
import type { ModelSpec } from '../../models/catalogue.js';
import type { Start } from '../../models/model.js';
import { polygonDensity, type PolygonParameters } from '../../models/polygon.js';
import { wildFarmStart } from '../../models/wild-farm.js';
import { clamp, range, spaced } from '../../numerics/sequences.js';
import { declineOf, leastRestocking, type Decline, type Restocking } from '../../optimizers/restocking.js';
import type { Study } from '../../study/schema.js';

const FRAMES = 6;
const CELLS_ALONG = 30;

export interface Extras {
  /** For `polygon`. A density is null where a net outflow would have taken it below zero. */
  probes?: { x: number; y: number; density: (number | null)[] }[];
  frames?: { x: number[]; y: number[]; time: number[]; density: (number | null)[][][] };
  /** For `wild-farm`. */
  decline?: Decline;
  restocking?: { target: number; answers: Restocking[] };
}

export function extrasOf(
  study: Study,
  model: ModelSpec,
  start: Start,
  run: { time: number[]; series: Record<string, number[]> },
): Extras {
  const restock = study.explore?.restock;
  if (restock && model.type !== 'wild-farm')
    throw new InputError('applies to the wild-farm model only', 'explore.restock');
  if (model.type === 'polygon') return groundExtras(model, start, run.time);
  if (model.type !== 'wild-farm') return {};
  const everySeason = (study.interval ?? 1) === 1 ? run.series.catch : [];
  const decline = declineOf(model, start, everySeason);
  if (!restock) return { decline };
  const { target, cap } = restock;
  if (target > wildFarmStart(model, start)[1])
    throw new InputError('is above the wild stock at the start, so it cannot be held', 'explore.restock.target');
  const seasons = run.time[run.time.length - 1];
  const answers = (cap === undefined ? [undefined] : [undefined, cap]).map((each) =>
    leastRestocking(model, start, { target, cap: each, seasons }),
  );
  return { decline, restocking: { target, answers } };
}

function groundExtras(ground: PolygonParameters, start: Start, times: number[]): Extras {
  const { width, height, probes = [] } = ground;
  const centres = (length: number): number[] => {
    const cells = clamp(Math.round((CELLS_ALONG * length) / Math.max(width, height)), 8, CELLS_ALONG);
    return range(cells).map((i) => ((i + 0.5) * length) / cells);
  };
  const [x, y] = [centres(width), centres(height)];
  // Closer together at first, when the density changes fastest.
  const time = [...new Set(spaced(0, 1, FRAMES).map((share) => times[Math.ceil(share ** 2 * (times.length - 1))]))];
  const frames = polygonDensity(ground, start, x, y, time);
  const noise = 1e-4 * frames.flat(2).reduce((largest, value) => Math.max(largest, value), 0);
  const real = (density: number): number | null => (density < -noise ? null : Math.max(0, density));
  return {
    probes: probes.map(([px, py]) => ({
      x: px,
      y: py,
      density: polygonDensity(ground, start, [px], [py], times).map(([[density]]) => real(density)),
    })),
    frames: { x, y, time, density: frames.map((rows) => rows.map((row) => row.map(real))) },
  };
}
