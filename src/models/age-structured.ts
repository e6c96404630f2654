/** Ages with Baranov catches and Beverton-Holt recruits. The stock is the spawning biomass at the start of a season. */
import { minimizeOnGrid } from '../numerics/minimize-scalar.js';
import { findRoot } from '../numerics/roots.js';
import { dot, logSpaced } from '../numerics/sequences.js';
import { ageSchema, perRecruit, schedulesOf, type AgeParameters, type Schedules } from './age-schedules.js';
import { prepared, startValues } from './members.js';
import { defineModel, type Reference, type Start } from './model.js';

/** No fleet takes more than this F: over 99% of a fully selected age. */
const LARGEST_F = 5;

class Population {
  private readonly schedules: Schedules;
  private readonly unfished: number;
  private readonly survival: Float64Array;
  private readonly starts = new Map<number, number[]>();

  constructor(private readonly parameters: AgeParameters) {
    this.schedules = schedulesOf(parameters);
    this.unfished = parameters.R0 * perRecruit(this.schedules, 0).stock;
    this.survival = new Float64Array(this.schedules.selectivity.length);
  }

  stockOf(numbers: number[]): number {
    return dot(numbers, this.schedules.spawning);
  }

  equilibrium(F: number): { numbers: number[]; stock: number; caught: number } {
    const { R0, steepness: h } = this.parameters;
    const each = perRecruit(this.schedules, F);
    const recruits = Math.max(0, (4 * h * R0 - ((1 - h) * this.unfished) / each.stock) / (5 * h - 1));
    return { numbers: each.numbers, stock: recruits * each.stock, caught: recruits * each.caught };
  }

  reference(): Reference {
    const F = minimizeOnGrid((rate) => -this.equilibrium(rate).caught, [0, ...logSpaced(1e-4, LARGEST_F, 60)]).x;
    const { stock, caught } = this.equilibrium(F);
    return {
      msy: caught,
      stockAtMsy: stock,
      fractionAtMsy: caught / stock,
      unfished: this.unfished,
      fishingMortalityAtMsy: F,
    };
  }

  /** A stock of this size, with the ages of one that was fished down to it. */
  startingAt(start: Start): number[] {
    const [stock] = startValues(start, ['stock']);
    let numbers = this.starts.get(stock);
    if (!numbers) {
      const root = findRoot((F) => this.equilibrium(F).stock - stock, 0, LARGEST_F);
      const shape = this.equilibrium(root.converged ? root.x : stock >= this.unfished ? 0 : LARGEST_F).numbers;
      numbers = shape.map((number) => (number * stock) / this.stockOf(shape));
      this.starts.set(stock, numbers);
    }
    return [...numbers];
  }

  /** Moves `numbers` on by a season, and returns the catch: `wanted`, unless that takes more than the largest F. */
  step(numbers: number[], stock: number, wanted: number, shock: number): number {
    const { R0, steepness: h } = this.parameters;
    const caught = this.fish(numbers, wanted);
    const last = numbers.length - 1;
    const staying = this.schedules.plusGroup ? numbers[last] * this.survival[last] : 0;
    for (let a = last; a > 0; a--) numbers[a] = numbers[a - 1] * this.survival[a - 1];
    numbers[0] = stock > 0 ? (shock * 4 * h * R0 * stock) / ((1 - h) * this.unfished + (5 * h - 1) * stock) : 0;
    numbers[last] += staying;
    return caught;
  }

  /** Solves the catch equation by Newton's method, which cannot overshoot from below since catch is concave in F. */
  private fish(numbers: number[], wanted: number): number {
    const { M, selectivity, vulnerable } = this.schedules;
    const { survival } = this;
    const available = (dot(numbers, vulnerable) * -Math.expm1(-M)) / M;
    let F = wanted > 0 && available > 0 ? Math.min(wanted / available, LARGEST_F) : 0;
    for (let iteration = 0; ; iteration++) {
      let rate = 0;
      let bend = 0;
      for (let a = 0; a < numbers.length; a++) {
        const Z = M + F * selectivity[a];
        survival[a] = a > 0 && selectivity[a] === selectivity[a - 1] ? survival[a - 1] : Math.exp(-Z);
        const exposure = (1 - survival[a]) / Z;
        const biomass = numbers[a] * vulnerable[a];
        rate += biomass * exposure;
        bend += (biomass * selectivity[a] * (survival[a] - exposure)) / Z;
      }
      if (F === 0 || F === LARGEST_F || iteration === 50) return Math.min(wanted, F * rate);
      const change = Math.min((wanted - F * rate) / (rate + F * bend), LARGEST_F - F);
      if (Math.abs(change) < 1e-4 * Math.min(F, 1) && F + change < LARGEST_F) {
        // What is left after a step this small is of the order of its square.
        for (let a = 0; a < numbers.length; a++) survival[a] *= 1 - change * selectivity[a];
        return wanted;
      }
      F = Math.min(F + change, LARGEST_F);
    }
  }
}

export const ageStructured = defineModel({
  title: 'Age-structured',
  equation: "N'(a+1) = N(a)·exp(−M − F·selectivity(a)), with Baranov catches and Beverton-Holt recruits",
  schema: ageSchema,
  harvested: ['stock'],
  system(parameters, [harvest]) {
    const population = new Population(parameters);
    return {
      kind: 'map',
      states: ['stock'],
      hidden: { from: (start) => population.startingAt(start), named: (numbers) => [population.stockOf(numbers)] },
      next(state) {
        const numbers = [...state];
        const stock = population.stockOf(numbers);
        population.step(numbers, stock, harvest * stock, 1);
        return numbers;
      },
      catchOf(state) {
        const stock = population.stockOf(state);
        return population.step([...state], stock, harvest * stock, 1);
      },
    };
  },
  fishery: {
    reference: (parameters) => new Population(parameters).reference(),
    populate(members, stock) {
      const populations = prepared(members, (model) => new Population(model));
      const numbers = members.map(({ start }, i) => populations[i].startingAt(start));
      numbers.forEach((ages, i) => (stock[i] = populations[i].stockOf(ages)));
      return (_season, catches, shocks) => {
        for (let i = 0; i < stock.length; i++) {
          catches[i] = populations[i].step(numbers[i], stock[i], catches[i], shocks[i]);
          stock[i] = populations[i].stockOf(numbers[i]);
        }
      };
    },
  },
});
