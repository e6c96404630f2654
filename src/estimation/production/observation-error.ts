/**
 * The classical fit: the stock follows its curve exactly, and all scatter is lognormal error in the index. Each q
 * and the common σ have closed forms, which leaves ln r, ln K and, if free, ln n and the log of the first year's
 * share of K to a simplex search from several starts. Estimates are plain maximum likelihood. Intervals come from
 * sampling the likelihood, flat in those logs, because its ridge is too curved for a Hessian to describe.
 * Polacheck, Hilborn and Punt (1993), Can. J. Fish. Aquat. Sci. 50:2597.
 */
import { figure } from '../../format.js';
import { InputError } from '../../input-error.js';
import { nelderMead, type Minimum } from '../../numerics/nelder-mead.js';
import type { Random } from '../../numerics/random.js';
import { normalNegativeLogLikelihood } from '../../numerics/regression.js';
import { sample } from '../../numerics/sampler.js';
import { clamp, highest, logSpaced, range } from '../../numerics/sequences.js';
import { sum, Z95 } from '../../numerics/statistics.js';
import { remedy, type Remedy } from '../../remedy.js';
import { fitStream } from '../curve-fit.js';
import { peel, stockAt, type ScaledData } from './data.js';
import {
  drawFrom,
  fixedShape,
  LARGEST_R,
  overMsyLevel,
  parameterEstimates,
  production,
  SHAPE_RANGE,
  type ProductionCurveFit,
  type ProductionDraw,
  type ProductionJob,
  type ProductionParameters,
} from './parameters.js';

type Curve = Pick<ProductionParameters, 'r' | 'K' | 'n' | 'initial'>;

/** K is in largest catches. */
const BOUNDS: Record<keyof Curve, readonly [number, number]> = {
  r: [0.005, LARGEST_R],
  K: [0.5, 2000],
  n: SHAPE_RANGE,
  initial: [0.01, 3],
};

const STARTS: Record<keyof Curve, number[]> = {
  r: logSpaced(0.03, 1.2, 7),
  K: logSpaced(1.5, 300, 24),
  n: [1.2, 2.5],
  initial: [0.25, 0.55, 1],
};

interface Trace {
  depletions: number[];
  levels: number[];
  counts: number[];
  residuals: number[];
  squares: number;
}

/** Undefined where the catches would have emptied the stock. */
function trace({ catches, observations, indices }: ScaledData, { r, K, n, initial }: Curve): Trace | undefined {
  const depletions = [initial];
  for (let t = 0; t < catches.length; t++) {
    depletions.push(depletions[t] + production(depletions[t], r, n) - catches[t] / K);
    if (!(depletions[t + 1] > 0)) return undefined;
  }
  const gaps = observations.map(({ year, offset, value }) => value - Math.log(stockAt(depletions, year + offset)));
  const [levels, counts] = [indices.map(() => 0), indices.map(() => 0)];
  observations.forEach(({ index }, k) => (levels[index] += (gaps[k] - levels[index]) / ++counts[index]));
  const residuals = observations.map(({ index }, k) => gaps[k] - levels[index]);
  return { depletions, levels, counts, residuals, squares: sum(residuals.map((e) => e * e)) };
}

function negativeLogLikelihood(data: ScaledData, curve: Curve): number {
  const squares = trace(data, curve)?.squares ?? Infinity;
  return normalNegativeLogLikelihood(squares, data.observations.length);
}

/** The parameters that are not `fixed`, as a vector of logs. */
class Search {
  readonly free: (keyof Curve)[];

  constructor(private readonly fixed: Partial<Curve>) {
    this.free = (['r', 'K', 'n', 'initial'] as const).filter((name) => fixed[name] === undefined);
  }

  curveAt(x: number[]): Curve {
    const curve = { ...this.fixed } as Curve;
    this.free.forEach((name, i) => (curve[name] = clamp(Math.exp(x[i]), ...BOUNDS[name])));
    return curve;
  }

  /** How far, in logs, a point lies outside the bounds. */
  excess(x: number[]): number {
    return sum(
      this.free.map((name, i) => Math.abs(x[i] - clamp(x[i], Math.log(BOUNDS[name][0]), Math.log(BOUNDS[name][1])))),
    );
  }

  /** A simplex can collapse on a narrow ridge, so it is restarted until it gains nothing. */
  descend(data: ScaledData, start: number[]): Minimum {
    const cost = (x: number[]): number => negativeLogLikelihood(data, this.curveAt(x)) + this.excess(x);
    let best = nelderMead(cost, start, { step: 0.2 });
    for (let restart = 0; restart < 10; restart++) {
      const [before, again] = [best.value, nelderMead(cost, best.x, { step: 0.05 })];
      best = again;
      if (!(before - again.value > 1e-9)) break;
    }
    return best;
  }

  /** Descends from the best grid point at each growth rate. */
  best(data: ScaledData): Minimum {
    const grid = this.free.reduce<number[][]>(
      (points, name) => points.flatMap((point) => STARTS[name].map((value) => [...point, Math.log(value)])),
      [[]],
    );
    const descents = STARTS.r.map((r) => {
      const row = grid.filter((x) => x[0] === Math.log(r));
      return this.descend(data, highest(row, (x) => -negativeLogLikelihood(data, this.curveAt(x))) ?? row[0]);
    });
    return highest(descents, ({ value }) => -value) ?? descents[0];
  }
}

/** The best curve, with the parameter that has run to a bound, if any has. */
function searched(job: ProductionJob): {
  search: Search;
  optimum: Minimum;
  curve: Curve;
  atLargestK: number;
  bound?: keyof Curve | 'largestK';
} {
  const { data, options } = job;
  const fixed = { n: fixedShape(job), initial: options.initial === 'free' ? undefined : (options.initial ?? 1) };
  const search = new Search(fixed);
  const optimum = search.best(data);
  const curve = search.curveAt(optimum.x);
  const atLargestK = new Search({ ...fixed, K: BOUNDS.K[1] }).best(data).value;
  const isNear = (name: keyof Curve, end: 0 | 1): boolean => Math.abs(Math.log(curve[name] / BOUNDS[name][end])) < 0.01;
  const isEndless = atLargestK <= optimum.value + 1e-6 || isNear('K', 1);
  return {
    search,
    optimum,
    curve,
    atLargestK,
    bound: isEndless ? 'largestK' : search.free.find((name) => isNear(name, 0) || isNear(name, 1)),
  };
}

export function fitObservationError(job: ProductionJob): ProductionCurveFit {
  const { data } = job;
  const { search, optimum, curve, atLargestK, bound } = searched(job);
  if (bound) refuseBoundary(job, bound, curve);
  const bestTrace = trace(data, curve);
  if (!optimum.converged || !bestTrace) {
    throw new InputError('The search for the best fit did not converge.', undefined, mend(job));
  }

  // With each q and σ integrated out, the likelihood is a power of the sum of squares.
  const freedom = data.observations.length - data.indices.length;
  const logDensity = (x: number[]): number =>
    search.excess(x) > 0
      ? -Infinity
      : (-freedom / data.observations.length) * negativeLogLikelihood(data, search.curveAt(x));
  const random = fitStream(job.curve);
  const { draws: points, ...sampler } = sample(logDensity, optimum.x, random, job.sampling);
  const fit = {
    draws: points.map((x) => drawAt(job, search.curveAt(x), random)),
    best: drawAt(job, curve),
  };
  return {
    ...fit,
    model: job.curve,
    parameters: parameterEstimates(job, fit),
    negativeLogLikelihood: negativeLogLikelihood(data, curve),
    sampler,
    residuals: data.indices.map((_, j) => bestTrace.residuals.filter((_e, k) => data.observations[k].index === j)),
    peels: range(job.peels + 1).map((years) => {
      const shorter = peel(data, years);
      const refit = search.curveAt(search.descend(shorter, optimum.x).x);
      return overMsyLevel(trace(shorter, refit)?.depletions ?? [], refit);
    }),
    unbounded: atLargestK - optimum.value < Z95 ** 2 / 2,
  };
}

/** With `random`, σ and each q are drawn given the curve; without, they are at their best values. */
function drawAt(job: ProductionJob, curve: Curve, random?: Random): ProductionDraw {
  const { observations, indices } = job.data;
  const traced = trace(job.data, curve);
  if (!traced) throw new Error('a draw emptied the stock');
  const divisor = random
    ? sum(range(observations.length - indices.length).map(() => random.normal() ** 2))
    : observations.length;
  const sigma = Math.sqrt(traced.squares / divisor);
  const levels = traced.levels.map(
    (level, j) => level + ((random?.normal() ?? 0) * sigma) / Math.sqrt(traced.counts[j]),
  );
  const parameters = { ...curve, process: 0, autocorrelation: 0, levels, errors: indices.map(() => sigma) };
  return drawFrom(job, parameters, traced.depletions);
}

/** Freeing the first year is offered only where it has been seen to help. */
function mend(job: ProductionJob): Remedy {
  const freed = job.options.initial !== 'free' && searched({ ...job, options: { ...job.options, initial: 'free' } });
  return freed && freed.optimum.converged && !freed.bound
    ? remedy(
        'If the stock was already fished down in the first year, try',
        'fit.initial=free',
        'fit.errors=state-space',
      )
    : remedy('To allow for good and bad years, use', 'fit.errors=state-space');
}

function refuseBoundary(job: ProductionJob, name: keyof Curve | 'largestK', curve: Curve): never {
  if (name === 'largestK')
    throw new InputError(
      'K runs to infinity: the index does not fall as these catches would make it.',
      undefined,
      mend(job),
    );
  const value = figure(curve[name] * (name === 'K' ? job.data.largestCatch : 1));
  const help = name === 'n' ? remedy('Fix it with', 'fit.shape', 'fit.model=fox', 'fit.model=schaefer') : mend(job);
  throw new InputError(
    `The fit runs to a boundary (${name} = ${value}), so these data do not determine ${name}.`,
    undefined,
    help,
  );
}
