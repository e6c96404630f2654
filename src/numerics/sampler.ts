/**
 * Metropolis sampling with two kinds of move, both shaped by the chains' own past, so that nothing needs tuning. One
 * is differential evolution from an archive (DE-MCz; ter Braak and Vrugt 2008): a step by a multiple of the difference
 * between two past states, which follows curved ridges. The other is a fresh draw from a Student t fitted to the past,
 * which crosses the bulk of the target at once. The first third of a run is discarded. The run grows by half until the
 * chains agree and hold enough independent draws, or until the cap.
 */
import { mixingOf, type Mixing } from './convergence.js';
import type { Random } from './random.js';
import { range } from './sequences.js';
import { fitStudentT, type Envelope } from './student-t.js';

export interface Posterior extends Mixing {
  draws: number[][];
  converged: boolean;
  evaluations: number;
}

export interface SamplerOptions {
  /** How many draws to return. */
  draws: number;
  /** The independent draws that the run must be worth, in every coordinate. */
  effectiveDraws: number;
  maxEvaluations?: number;
}

const CHAINS = 4;
const FIRST_ROUND = 240;
/** The least length at which a run may stop, so that rare tails have had time to show. */
const SHORTEST_RUN = 800;
const LARGEST_RHAT = 1.05;

type LogDensity = (x: number[]) => number;

/** Samples around `mode`, where the density must be positive. NaN counts as zero density. */
export function sample(logDensity: LogDensity, mode: number[], random: Random, options: SamplerOptions): Posterior {
  const d = mode.length;
  const { maxEvaluations = 100_000 * d } = options;
  const thinning = Math.max(4, d);
  const widths = axisWidths(logDensity, mode);
  const scatter = (): number[] => mode.map((x, i) => x + 2 * widths[i] * random.normal());
  const seeds = range(10 * d).map(scatter);
  const chains = range(CHAINS).map(() => {
    const x =
      range(50)
        .map(scatter)
        .find((point) => logDensity(point) > -Infinity) ?? mode;
    return { x, density: logDensity(x) };
  });
  const history: number[][] = [];

  // Differences come from the latter two thirds of the past, so that the scattered start is forgotten.
  const pastState = (): number[] => {
    const total = seeds.length + history.length;
    const place = Math.floor(total * (1 - (2 / 3) * random.uniform()));
    return place < seeds.length ? seeds[place] : history[place - seeds.length];
  };
  const move = (chain: (typeof chains)[number]): void => {
    const [a, b] = [pastState(), pastState()];
    // Mostly the best scale for a normal target; sometimes short steps for its narrows, or a leap between peaks.
    const kind = random.uniform();
    const scale = (2.38 / Math.sqrt(2 * d)) * (kind < 0.25 ? 0.3 : 0.6 + 0.6 * random.uniform());
    const gamma = kind > 0.95 ? 1 : scale;
    const x = chain.x.map((value, i) => value + gamma * (a[i] - b[i]) + 1e-3 * widths[i] * (random.uniform() - 0.5));
    const density = logDensity(x);
    if (Math.log(random.uniform()) < density - chain.density) [chain.x, chain.density] = [x, density];
  };

  const leap = (chain: (typeof chains)[number], from: Envelope): void => {
    const x = from.draw(random);
    const density = logDensity(x);
    const ratio = density - chain.density + from.logDensity(chain.x) - from.logDensity(x);
    if (Math.log(random.uniform()) < ratio) [chain.x, chain.density] = [x, density];
  };

  let envelope: Envelope | undefined;
  for (let length = FIRST_ROUND; ; length = 6 * Math.ceil(length / 4)) {
    while (history.length < length * CHAINS) {
      for (const chain of chains) {
        for (let k = 0; k < thinning; k++) {
          if (envelope && k % 2 === 1) leap(chain, envelope);
          else move(chain);
        }
        history.push(chain.x);
      }
    }
    const kept = history.slice((length / 3) * CHAINS);
    envelope = fitStudentT(kept);
    if (length < SHORTEST_RUN) continue;
    const mixing = worstMixing(kept, d);
    const converged = mixing.rhat <= LARGEST_RHAT && mixing.effectiveDraws >= options.effectiveDraws;
    const evaluations = history.length * thinning;
    if (converged || 1.5 * evaluations > maxEvaluations) {
      return { ...mixing, converged, evaluations, draws: spread(kept, options.draws) };
    }
  }
}

/** How far each coordinate can move alone before the log density falls by about a half. */
function axisWidths(logDensity: LogDensity, mode: number[]): number[] {
  const peak = logDensity(mode);
  return mode.map((x, i) => {
    let width = 1;
    const fall = (step: number): number => peak - logDensity(mode.with(i, x + step));
    while (width > 1e-12 && !(fall(width) < 1 || fall(-width) < 1)) width /= 2;
    return width;
  });
}

function worstMixing(states: number[][], dimensions: number): Mixing {
  const all = range(dimensions).map((i) =>
    mixingOf(
      range(CHAINS).map((c) => new Float64Array(states.length / CHAINS).map((_, t) => states[t * CHAINS + c][i])),
    ),
  );
  return {
    rhat: Math.max(...all.map(({ rhat }) => rhat)),
    effectiveDraws: Math.min(...all.map(({ effectiveDraws }) => effectiveDraws)),
  };
}

/** Draws from every chain and all through the run, in an order that makes any leading part of them a fair sample. */
function spread(states: number[][], count: number): number[][] {
  const length = states.length / CHAINS;
  const goldenRatio = (Math.sqrt(5) - 1) / 2;
  return range(count).map((k) => states[Math.floor(((k * goldenRatio) % 1) * length) * CHAINS + (k % CHAINS)]);
}
