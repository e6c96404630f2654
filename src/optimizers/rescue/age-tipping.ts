/** Where an age-structured stock tips over. Its equilibria are those of a one-state stock with the same yields. */
import { perRecruit, type AgeParameters } from '../../models/age-schedules.js';
import { Population } from '../../models/age-structured.js';
import { LARGEST_F } from '../../models/cohorts.js';
import type { Curve, Start } from '../../models/model.js';
import { findRoot } from '../../numerics/roots.js';
import { LONGEST_RUN, Tipping } from './tipping.js';

/** The catch that holds each stock steady, which above the unfished one is negative. */
function surplusCurve(population: Population): Curve {
  const unfished = population.equilibrium(0).stock;
  const known = new Map<number, number>();
  const fractionAt = (stock: number): number => {
    if (stock >= unfished) return unfished / stock - 1;
    const root = findRoot((F) => population.equilibrium(F).stock - stock, 0, LARGEST_F, 1e-12);
    const each = perRecruit(population.schedules, root.converged ? root.x : LARGEST_F);
    return each.caught / each.stock;
  };
  return {
    period: 1,
    next(stock, caught) {
      const fraction = known.get(stock) ?? fractionAt(stock);
      known.set(stock, fraction);
      return stock * (1 + fraction) - caught;
    },
  };
}

export class AgeTipping extends Tipping {
  private readonly population: Population;

  /** A path from `today`'s stock starts from its ages, and one from any other from those of a stock fished down to it. */
  constructor(
    model: AgeParameters,
    private readonly today: { stock: number; start: Start },
  ) {
    const population = new Population(model);
    super(surplusCurve(population), population.equilibrium(0).stock);
    this.population = population;
  }

  override path(start: number, fraction: number, goOn: (stocks: number[]) => boolean): number[] {
    const cohorts = this.population.startingAt(start === this.today.stock ? this.today.start : start);
    const stocks = [start];
    while (stocks.length <= LONGEST_RUN && goOn(stocks)) {
      this.population.step(cohorts, fraction * stocks[stocks.length - 1], 1);
      stocks.push(this.population.stockOf(cohorts));
    }
    return stocks;
  }
}
