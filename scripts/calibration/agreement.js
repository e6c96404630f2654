// How near fitted stocks come to their assessments.
import { estimateFrom, mean, median } from '../../dist/numerics/statistics.js';
import { QUANTITIES } from './assessed.js';

export function valuesOf({ data }, { stock, history, reference }) {
  return {
    stockToMsy: stock / reference.stockAtMsy,
    fractionToMsy: (data.catches.at(-1) * data.largestCatch) / history.at(-2) / reference.fractionAtMsy,
    msy: reference.msy,
  };
}

/** For each quantity that the assessment gives, that value beside the estimate of the draws. */
export function compared(stock, draws) {
  const values = draws.map((draw) => valuesOf(stock, draw));
  return Object.entries(stock.assessed).map(([name, assessed]) => ({
    name,
    assessed,
    ...estimateFrom(values.map((each) => each[name])),
  }));
}

export const coverageOf = (pairs) =>
  mean(pairs.map(({ lower, assessed, upper }) => Number(lower <= assessed && assessed <= upper)));

const percent = (share) => `${Math.round(100 * share)}%`;

function agreement(pairs) {
  if (pairs.length === 0) return '';
  const misses = pairs.map(({ estimate, assessed }) => Math.log(estimate / assessed));
  const factors = [misses, misses.map(Math.abs)].map((logs) => Math.exp(median(logs)).toFixed(2));
  const span = median(pairs.map(({ lower, upper }) => upper / lower)).toFixed(1);
  return [...factors, percent(coverageOf(pairs)), span].join(', ');
}

/** Each of `sets` is a name and the comparisons of its stocks. */
export function agreementTable(sets) {
  const header = [
    '',
    'stocks',
    'B/Bmsy: bias, miss, coverage, span',
    'F/Fmsy',
    'MSY',
    'depleted, called healthy',
    'healthy, called depleted',
  ];
  const rows = sets.map(([title, stocks]) => {
    const pairs = QUANTITIES.map((quantity) => stocks.flat().filter(({ name }) => name === quantity));
    const wrong = (isCase, isWrong) => {
      const cases = pairs[0].filter(({ assessed }) => isCase(assessed));
      return cases.length > 0 ? `${cases.filter(({ estimate }) => isWrong(estimate)).length} of ${cases.length}` : '';
    };
    return [
      title,
      stocks.length,
      ...pairs.map(agreement),
      wrong(
        (b) => b < 0.5,
        (b) => b > 1,
      ),
      wrong(
        (b) => b > 1.2,
        (b) => b < 0.6,
      ),
    ];
  });
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
