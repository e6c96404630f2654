/**
 * The state-space fit: the stock strays from its curve by autocorrelated process error, and the index from the stock
 * by observation error. The filter integrates the unseen stock out of the likelihood, and the sampler draws the
 * parameters from their posterior.
 */
import { InputError } from '../../input-error.js';
import { nelderMead } from '../../numerics/nelder-mead.js';
import { randomStream, type Random } from '../../numerics/random.js';
import { sample } from '../../numerics/sampler.js';
import { highest, range } from '../../numerics/sequences.js';
import { LARGEST_AUTOCORRELATION, normalLogDensity } from '../priors.js';
import {
  drawFrom,
  fixedShape,
  LARGEST_R,
  overMsyLevel,
  parameterEstimates,
  SHAPE_RANGE,
  type Account,
  type ProductionCurveFit,
  type ProductionDraw,
  type ProductionJob,
} from './account.js';
import { peel, type ScaledData } from './data.js';
import { filterYears, runFilter, smooth } from './filter.js';
import { productionPriors } from './priors.js';

/** The filter's linearisation means nothing past this much process error. */
const LARGEST_PROCESS_ERROR = 1.5;
/** The prior on an index's level is all but flat; it only keeps one with no data in a peeled fit from drifting. */
const LEVEL_SD = 10;

/** The parameters as one vector, on the scales where their priors are normal. */
interface Space {
  /** The priors' centre with the indices at `level`. `ease` raises K and their errors, until the catches leave a stock. */
  start(level: number, ease: number): number[];
  accountAt(x: number[]): Account;
  logPosterior(data: ScaledData, x: number[]): number;
}

function spaceOf(job: ProductionJob): Space {
  const { data, options } = job;
  const priors = productionPriors(data.largestCatch, options.priors);
  const growth = priors.r ?? priors.fractionAtMsy ?? { median: NaN, sd: NaN };
  const [centre, sds]: number[][] = [[], []];
  const add = (value: number, sd: number): number => {
    sds.push(sd);
    return centre.push(value) - 1;
  };
  const addLog = ({ median, sd }: { median: number; sd: number }): number => add(Math.log(median), sd);
  const [n, initial] = [fixedShape(job), typeof options.initial === 'number' ? options.initial : undefined];
  const at = {
    growth: addLog(growth),
    K: add(Math.log(priors.K.median / data.largestCatch), priors.K.sd),
    levels: data.indices.map(() => add(0, LEVEL_SD)),
    errors: data.indices.map(() => addLog(priors.observation)),
    process: addLog(priors.process),
    autocorrelation: add(Math.atanh(priors.autocorrelation.median), priors.autocorrelation.sd),
    initial: initial === undefined ? addLog(priors.initial) : -1,
    n: n === undefined ? addLog(priors.n) : -1,
  };

  const accountAt = (x: number[]): Account => {
    const shape = n ?? Math.exp(x[at.n]);
    return {
      r: Math.exp(x[at.growth]) * (priors.r ? 1 : shape),
      K: Math.exp(x[at.K]),
      n: shape,
      initial: initial ?? Math.exp(x[at.initial]),
      process: Math.exp(x[at.process]),
      autocorrelation: Math.tanh(x[at.autocorrelation]),
      levels: at.levels.map((i) => x[i]),
      errors: at.errors.map((i) => Math.exp(x[i])),
    };
  };
  const logPosterior = (observed: ScaledData, x: number[]): number => {
    const account = accountAt(x);
    if (!isAllowed(account)) return -Infinity;
    let total = runFilter(observed, account);
    for (let i = 0; i < x.length; i++) total += normalLogDensity(x[i], centre[i], sds[i]);
    return total;
  };
  const start = (level: number, ease: number): number[] =>
    centre.map((x, i) =>
      i === at.K ? x - level + ease : at.levels.includes(i) ? level : at.errors.includes(i) ? x + ease / 2 : x,
    );
  return { start, accountAt, logPosterior };
}

function isAllowed({ r, n, process, autocorrelation }: Account): boolean {
  const shaped = n >= SHAPE_RANGE[0] && n <= SHAPE_RANGE[1];
  return (
    shaped && r < LARGEST_R && process < LARGEST_PROCESS_ERROR && Math.abs(autocorrelation) < LARGEST_AUTOCORRELATION
  );
}

function climb(space: Space, data: ScaledData, start: number[], step: number): number[] {
  const cost = (x: number[]): number => -space.logPosterior(data, x);
  return nelderMead(cost, start, { step, tolerance: 0.01, maxEvaluations: 40 * start.length ** 2 }).x;
}

/** The highest peak found from a lightly, a moderately and a heavily fished start. */
function findMode(space: Space, data: ScaledData): number[] {
  const peaks = [0.2, 0.7, 1.4].flatMap((level) => {
    const start = range(40)
      .map((ease) => space.start(level, ease / 4))
      .find((x) => space.logPosterior(data, x) > -Infinity);
    return start ? [climb(space, data, start, 0.5)] : [];
  });
  const best = highest(peaks, (x) => space.logPosterior(data, x));
  if (!best) throw new InputError('No stock that the priors allow could have given these catches and this index.');
  return climb(space, data, best, 0.2);
}

export function fitStateSpace(job: ProductionJob): ProductionCurveFit {
  const { data } = job;
  const space = spaceOf(job);
  const mode = findMode(space, data);
  const random = randomStream(job.seed, 'fit', job.curve);
  const { draws: points, ...sampler } = sample((x) => space.logPosterior(data, x), mode, random, job.sampling);
  const draws = points.map((x) => drawAt(job, space.accountAt(x), random));
  const account = space.accountAt(mode);
  return {
    model: job.curve,
    draws,
    parameters: parameterEstimates(job, { draws }, true),
    negativeLogLikelihood: -runFilter(data, account),
    sampler,
    residuals: forecastResiduals(data, account),
    peels: range(job.peels + 1).map((years) => {
      const shorter = peel(data, years);
      const refit = years === 0 ? account : space.accountAt(climb(space, shorter, mode, 0.2));
      const depletions = smooth(filterYears(shorter, refit), refit).map(({ mean }) => Math.exp(mean));
      return overMsyLevel(depletions, refit);
    }),
  };
}

/** Draws the stock given the parameters. One deviate serves all years, so a history is right year by year only. */
function drawAt(job: ProductionJob, account: Account, random: Random): ProductionDraw {
  const years = filterYears(job.data, account);
  const deviate = random.normal();
  const depletions = smooth(years, account).map(({ mean, sd }) => Math.exp(mean + sd * deviate));
  const { z, xx, xz, zz } = years[years.length - 1].updated;
  const shared = xz / Math.sqrt(xx);
  const processState = z + shared * deviate + Math.sqrt(Math.max(0, zz - shared ** 2)) * random.normal();
  return drawFrom(job, account, depletions, processState);
}

/** Each index value's miss of its forecast from the years before, in standard deviations. */
function forecastResiduals(data: ScaledData, account: Account): number[][] {
  const years = filterYears(data, account);
  return data.indices.map((_, j) =>
    data.observations
      .filter(({ index }) => index === j)
      .map(({ year, value, variance }) => {
        const { x, xx } = years[year].predicted;
        return (value - account.levels[j] - x) / Math.sqrt(xx + account.errors[j] ** 2 + variance);
      }),
  );
}
