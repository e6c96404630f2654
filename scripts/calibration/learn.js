// The priors are chosen so that the posteriors, and not the priors themselves, come nearest to the assessments: on real
// tables the likelihood leans towards too large a stock, and a plain regression would leave that in. Each stock is
// fitted once under broad priors, and its draws are then reweighted for each set of coefficients that is tried.
import { normalLogDensity } from '../../dist/estimation/priors.js';
import { lastIndexYear } from '../../dist/estimation/production/data.js';
import { priorFrom } from '../../dist/estimation/production/calibration.js';
import { productionJobs } from '../../dist/estimation/production/fit.js';
import { withModelError } from '../../dist/estimation/production/model-error.js';
import { predictorsOf } from '../../dist/estimation/production/predictors.js';
import { fitStateSpace } from '../../dist/estimation/production/state-space.js';
import { quasiNewton } from '../../dist/numerics/quasi-newton.js';
import { sum } from '../../dist/numerics/statistics.js';
import { compared, coverageOf, valuesOf } from './agreement.js';

const UNWIDENED = { stockToMsy: 1, msy: 1 };

/** A first guess: a stock at its index's peak is unfished unless it was fished hard early, and MSY is near the mean catch. */
export const START = {
  stocks: 0,
  stockToMsy: { intercept: 0.7, indexNow: 1, earlyCatch: -1, sd: 0.5 },
  msy: { intercept: -0.3, indexNow: 0, surveyedCatch: 1, sd: 0.6 },
  widening: UNWIDENED,
};

/** Set, not learnt: left-out stocks did worse under wider priors, and narrower priors would hold back strong data. */
const SPREADS = { stockToMsy: 0.25, msy: 0.4 };
/** How far a coefficient is expected to lie from its start, which keeps a small folder from running away with it. */
const COEFFICIENT_SD = 0.5;
/** A miss costs as under a Student t with four degrees and this scale, so that a few wild stocks do not decide. */
const USUAL_MISS = { stockToMsy: 0.5, fractionToMsy: 0.7, msy: 0.55 };
/** The share of assessed values that the 95% intervals must hold. Assessments err too, most of all in F and MSY. */
const COVERAGE = { stockToMsy: 0.9, others: 0.83 };
const KEPT_DRAWS = 250;

const TERMS = ['stockToMsy', 'msy'].flatMap((prior) =>
  Object.keys(START[prior]).flatMap((term) => (term === 'sd' ? [] : [{ prior, term, start: START[prior][term] }])),
);

export function fitted({ data }, calibration) {
  return productionJobs(data, {}, 0, calibration).map((job) => ({ job, draws: fitStateSpace(job).draws }));
}

function calibrationAt(x) {
  const calibration = { ...START, stockToMsy: {}, msy: {} };
  TERMS.forEach(({ prior, term }, i) => (calibration[prior][term] = x[i]));
  for (const [prior, sd] of Object.entries(SPREADS)) calibration[prior].sd = sd;
  return calibration;
}

/** The logs of each quantity over a curve's draws, and their weights under another calibration. */
function reweigher(stock, { draws }) {
  const values = draws.map((draw) => valuesOf(stock, draw));
  const logs = Object.fromEntries(
    Object.keys(USUAL_MISS).map((name) => [name, Float64Array.from(values, (each) => Math.log(each[name]))]),
  );
  const predictors = predictorsOf(stock.data);
  const governed = {
    stockToMsy: draws.map(({ history, reference }) =>
      Math.log(history[lastIndexYear(stock.data)] / reference.stockAtMsy),
    ),
    msy: logs.msy.map((log) => log - Math.log(predictors.peakCatch * stock.data.largestCatch)),
  };
  const weightsUnder = (calibration) => {
    const weights = new Float64Array(draws.length);
    for (const name of Object.keys(governed)) {
      const [was, now] = [START, calibration].map((each) => priorFrom(each[name], predictors));
      const [from, to] = [was.median, now.median].map(Math.log);
      governed[name].forEach(
        (log, k) => (weights[k] += normalLogDensity(log, to, now.sd) - normalLogDensity(log, from, was.sd)),
      );
    }
    const top = Math.max(...weights);
    const relative = weights.map((weight) => Math.exp(weight - top));
    const total = sum(relative);
    return relative.map((weight) => weight / total);
  };
  return { logs, weightsUnder };
}

function missCost({ assessed, reweighers }, calibration) {
  const weights = reweighers.map(({ weightsUnder }) => weightsUnder(calibration));
  const costs = Object.entries(assessed).map(([name, value]) => {
    const means = reweighers.map(({ logs }, c) => logs[name].reduce((total, log, k) => total + log * weights[c][k], 0));
    return 2.5 * Math.log1p(((sum(means) / means.length - Math.log(value)) / USUAL_MISS[name]) ** 2 / 4);
  });
  return sum(costs);
}

function resampled(draws, weights) {
  const kept = [];
  let reached = 0;
  draws.forEach((draw, k) => {
    reached += KEPT_DRAWS * weights[k];
    while (kept.length + 0.5 < reached) kept.push(draw);
  });
  return kept;
}

/** The least factor, in steps of 0.05 from 1 to 4, that `isEnough`. */
function leastFactor(isEnough) {
  let [low, high] = [19, 80];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    [low, high] = isEnough(middle / 20) ? [low, middle] : [middle, high];
  }
  return high / 20;
}

function wideningFor(stocks, calibration) {
  const posteriors = stocks.map(({ curves, reweighers }) =>
    curves.map(({ job, draws }, c) => ({ job, draws: resampled(draws, reweighers[c].weightsUnder(calibration)) })),
  );
  const covers = (widening, isStatus, share) => {
    const pairs = stocks.flatMap((stock, i) =>
      compared(
        stock,
        posteriors[i].flatMap(({ job, draws }) => withModelError(job, { widening }, draws)),
      ),
    );
    return !(coverageOf(pairs.filter(({ name }) => (name === 'stockToMsy') === isStatus)) < share);
  };
  const stockToMsy = leastFactor((factor) => covers({ ...UNWIDENED, stockToMsy: factor }, true, COVERAGE.stockToMsy));
  return { stockToMsy, msy: leastFactor((msy) => covers({ stockToMsy, msy }, false, COVERAGE.others)) };
}

/** Each stock comes with its `curves`, fitted under `START`. */
export function learn(given) {
  const stocks = given.map((stock) => ({ ...stock, reweighers: stock.curves.map((curve) => reweigher(stock, curve)) }));
  const cost = (x) =>
    sum(stocks.map((stock) => missCost(stock, calibrationAt(x)))) +
    sum(TERMS.map(({ start }, i) => ((x[i] - start) / COEFFICIENT_SD) ** 2 / 2));
  const { x } = quasiNewton(
    cost,
    TERMS.map(({ start }) => start),
    { tolerance: 1e-3 },
  );
  const calibration = calibrationAt(x.map((value) => Number(value.toFixed(2))));
  return { ...calibration, stocks: stocks.length, widening: wideningFor(stocks, calibration) };
}
