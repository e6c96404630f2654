/**
 * Perevaryukha's (2014) cohort, followed from egg to recruit. Sparse spawners fail (the Allee effect), so the stock has
 * a threshold below which it dies out. The ODE is solved for ln N, since N falls by orders and Θ is unbounded.
 */
import { z } from 'zod';
import { InputError } from '../input-error.js';
import { minimizeOnGrid } from '../numerics/minimize-scalar.js';
import { solveOde } from '../numerics/ode.js';
import { findRoot } from '../numerics/roots.js';
import { logSpaced } from '../numerics/sequences.js';
import { tabulate } from '../numerics/tabulate.js';
import { nonNegative, positive } from './fields.js';
import { placeStarts, prepared } from './members.js';
import { defineModel, NO_YIELD, type Reference } from './model.js';

/** The table is within this share of the true recruits, or of a thousandth of the most recruits if that is more. */
export const TABLE_TOLERANCE = 1e-6;
const TABLES_KEPT = 64;

const schema = z.strictObject({
  type: z.literal('allee-cohort'),
  fecundity: positive.describe('Eggs per spawner'),
  alpha: positive.describe('Mortality from crowding'),
  beta: positive.describe('Daily mortality apart from crowding'),
  g: nonNegative.describe('Food available for growth'),
  k: nonNegative.max(10).describe('How strongly crowding slows growth'),
  zeta: positive.describe('Limit on growth in a sparse cohort'),
  w: positive.describe('Scale of the size at hatching'),
  c: positive.describe('How quickly spawning succeeds as spawners become more'),
  days: positive.describe('Days from egg to recruit'),
});

type Parameters = z.output<typeof schema>;

export function cohortRecruits(
  { fecundity, alpha, beta, g, k, zeta, w, c, days }: Parameters,
  spawners: number,
): number {
  const mortality = beta / -Math.expm1(-c * spawners);
  if (!(Math.log(fecundity * spawners) - mortality * days > -700)) return 0;
  const eggs = fecundity * spawners;
  // The first state is 1 + the log of the losses, which starts at 1 so that a relative tolerance suits it.
  const { states, converged } = solveOde(
    (_t, y, slope) => {
      const alive = eggs * Math.exp(1 - y[0]);
      slope[0] = alpha * y[1] * alive + mortality;
      slope[1] = g / (alive ** k + zeta);
    },
    [1, w / Math.sqrt(fecundity)],
    [0, days],
    { tolerance: 1e-10, maxSteps: 20_000 },
  );
  if (!converged)
    throw new InputError(
      'has parameters for which the cohort cannot be followed: its equations do not converge',
      'model',
    );
  return eggs * Math.exp(1 - states[1][0]);
}

interface Solution {
  recruits: (spawners: number) => number;
  reference: Reference;
}

const SOLUTIONS = new Map<string, Solution>();

/** Tabulating takes some hundredths of a second, and a search asks for the same model thousands of times. */
function solutionOf(parameters: Parameters): Solution {
  const key = JSON.stringify(parameters);
  const known = SOLUTIONS.get(key) ?? solve(parameters);
  if (SOLUTIONS.size >= TABLES_KEPT) SOLUTIONS.clear();
  SOLUTIONS.set(key, known);
  return known;
}

function solve(parameters: Parameters): Solution {
  const { fecundity, alpha, w, c, days } = parameters;
  const exact = (spawners: number): number => cohortRecruits(parameters, spawners);
  // Spawners at which the Allee effect ends, and at which crowding begins.
  const scales = [1 / c, 1 / (alpha * w * Math.sqrt(fecundity) * days)];
  const grid = logSpaced(Math.min(...scales) / 1e4, Math.max(...scales) * 1e4, 120);
  const peak = Math.max(...grid.map(exact));
  if (!(peak > 0)) return { recruits: () => 0, reference: NO_YIELD };
  const table = tabulate(exact, 10 * peak, (value) => TABLE_TOLERANCE * Math.max(value, peak / 1000)).at;
  const recruits = (spawners: number): number => Math.max(0, table(spawners));

  const surplus = (spawners: number): number => exact(spawners) - spawners;
  const best = minimizeOnGrid((spawners) => -surplus(spawners), grid);
  if (best.value >= 0) return { recruits, reference: NO_YIELD };
  const stockAtMsy = best.x - best.value;
  const [threshold, unfished] = [findRoot(surplus, 1e-9 / c, best.x).x, findRoot(surplus, best.x, 2 * peak).x];
  return {
    recruits,
    reference: { msy: -best.value, stockAtMsy, fractionAtMsy: -best.value / stockAtMsy, unfished, threshold },
  };
}

export const alleeCohort = defineModel({
  title: 'Allee cohort',
  equation: "dN/dt = −(alpha·W·N + Θ·beta)·N, dW/dt = g / (N^k + zeta), Θ = 1 / (1 − exp(−c·S)), x' = N(days)",
  schema,
  curve(parameters) {
    let recruits: Solution['recruits'] | undefined;
    return {
      period: 1,
      next: (stock, caught) => (recruits ??= solutionOf(parameters).recruits)(Math.max(0, stock - caught)),
    };
  },
  // Exploring varies the parameters, and a few dozen exact seasons cost less than a table for each value.
  harvested: ['stock'],
  system: (parameters, [harvest]) => ({
    kind: 'map',
    states: ['stock'],
    next: ([stock]) => [cohortRecruits(parameters, (1 - harvest) * stock)],
  }),
  fishery: {
    reference: (parameters) => solutionOf(parameters).reference,
    populate(members, stock) {
      placeStarts(members, stock);
      const curves = prepared(members, (model) => solutionOf(model).recruits);
      return (_season, catches, shocks) => {
        for (let i = 0; i < stock.length; i++) stock[i] = curves[i](stock[i] - catches[i]) * shocks[i];
      };
    },
  },
});
