/**
 * The best plan when each season may have its own escapement. It never pays to leave more than 1/beta, and below that
 * the Ricker curve is concave, so the optimum is unique and is a goal for each season: fish down to the point where
 * one more spawner is worth exactly one fish caught now. That spawner is worth the most that its descendants could
 * ever yield: the largest product of the curve's slopes over the seasons for which they might be left unfished.
 * This is the escapement policy of Reed (1979), J. Environ. Econ. Manage. 6:350, in the cycle of Ashikhmina and
 * Izrailsky (2009).
 */
import { rickerBestFraction, rickerLongRun, type RickerCoefficients } from '../../models/ricker.js';
import { minimizeOnGrid } from '../../numerics/minimize-scalar.js';
import { findRoot } from '../../numerics/roots.js';
import { logSpaced } from '../../numerics/sequences.js';
import { sum } from '../../numerics/statistics.js';

export interface SeasonalPlan {
  /** In one cycle. */
  catch: number;
  /** What to leave if enough fish return. */
  goals: number[];
  /** What is left: less than the goal in a closed season. */
  escapement: number[];
  stock: number[];
  catches: number[];
  fractions: number[];
}

const LONGEST_WAIT = 2000;

function spawnerWorth({ alpha, beta }: RickerCoefficients, season: number, escapement: number): number {
  let [stock, product, worth] = [escapement, 1, 0];
  for (let wait = 0; wait < LONGEST_WAIT && product > 1e-3 * worth; wait++) {
    const b = beta[(season + wait) % beta.length];
    const survival = alpha * Math.exp(-b * stock);
    product *= survival * (1 - b * stock);
    stock *= survival;
    worth = Math.max(worth, product);
  }
  return worth;
}

export function seasonalGoals(model: RickerCoefficients): number[] {
  const fraction = rickerBestFraction(model.alpha);
  return model.beta.map((b, season) => {
    const excess = (escapement: number): number => spawnerWorth(model, season, escapement) - 1;
    return excess(fraction / b) <= 1e-12 ? fraction / b : findRoot(excess, fraction / b, 1 / b).x;
  });
}

export function seasonalPlan(model: RickerCoefficients): SeasonalPlan {
  const { alpha, beta } = model;
  const goals = seasonalGoals(model);
  // From above, the stock falls onto its cycle exactly, as soon as a season that is open there has been reached.
  const stock = beta.map(() => Infinity);
  for (let cycle = 0, first = NaN; cycle < LONGEST_WAIT && stock[0] !== first; cycle++) {
    first = stock[0];
    beta.forEach((b, i) => {
      const left = Math.min(stock[i], goals[i]);
      stock[(i + 1) % beta.length] = alpha * left * Math.exp(-b * left);
    });
  }
  const escapement = stock.map((size, i) => Math.min(size, goals[i]));
  const catches = stock.map((size, i) => size - escapement[i]);
  return {
    catch: sum(catches),
    goals,
    escapement,
    stock,
    catches,
    fractions: catches.map((caught, i) => caught / stock[i]),
  };
}

/** The best single escapement goal for all seasons, with its catch in one cycle. */
export function bestSingleEscapement(model: RickerCoefficients): { escapement: number; catch: number } {
  const { alpha, beta } = model;
  const loss = (goal: number): number => -rickerLongRun(model, (stock) => Math.min(stock, goal), goal).catch;
  const grid = logSpaced(rickerBestFraction(alpha) / 2 / Math.max(...beta), 2 / Math.min(...beta), 120);
  const best = minimizeOnGrid(loss, grid);
  return { escapement: best.x, catch: -best.value * beta.length };
}
