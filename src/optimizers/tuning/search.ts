/**
 * Searches one rule family on one fixed set of futures, on which its outcome is a plain function of its parameters.
 * An even scatter over the family is followed by simplex descents on the value less a penalty for breaking a bound.
 * Every trial is kept, so a later search under other bounds starts from all that is already known.
 */
import { nelderMead } from '../../numerics/nelder-mead.js';
import { clamp, haltonPoint, highest, range } from '../../numerics/sequences.js';
import { sum } from '../../numerics/statistics.js';
import type { PlainPolicy } from '../../simulation/rules/catalogue.js';
import type { Family } from './family.js';
import { violation, type Bounds, type Outcome } from './goal.js';

export interface Candidate {
  point: number[];
  policy: PlainPolicy;
  outcome: Outcome;
}

/** Doubling a bounded quantity is taken to cost about a third of the best value, more than it ever gains. */
const PENALTY = 0.5;

export class FamilySearch {
  private readonly tried = new Map<string, Candidate>();

  constructor(
    private readonly family: Family,
    private readonly evaluate: (policy: PlainPolicy) => Outcome,
  ) {}

  try(anywhere: readonly number[]): Candidate {
    const point = anywhere.map((x) => clamp(x, 0, 1));
    const policy = this.family.at(point);
    const key = JSON.stringify(policy);
    const outcome = this.tried.get(key)?.outcome ?? this.evaluate(policy);
    const candidate = { point, policy, outcome };
    this.tried.set(key, candidate);
    return candidate;
  }

  /** The best rule within the bounds, if any. `effort` is the number of descents, each from the best so far. */
  best(bounds: Bounds, effort: number): Candidate | undefined {
    const { dimensions } = this.family;
    if (this.tried.size === 0) for (const i of range(14 * dimensions)) this.try(haltonPoint(i, dimensions));
    const size = Math.max(...[...this.tried.values()].map(({ outcome }) => outcome.value), 0) || 1;
    const cost = ({ outcome }: Candidate): number => PENALTY * violation(outcome, bounds) - outcome.value / size;
    const outside = (x: number[]): number => sum(x.map((value) => Math.abs(value - clamp(value, 0, 1))));
    const cheapest = (): number[] => highest([...this.tried.values()], (candidate) => -cost(candidate))?.point ?? [];
    for (const round of range(effort)) {
      // Steps alternate in direction and shrink, so that a simplex that stalled on a bound gets another way round it.
      const step = (round % 2 === 0 ? -0.15 : 0.15) / (dimensions === 1 ? 3 : 1) / (1 + round / 2);
      nelderMead((x) => cost(this.try(x)) + outside(x), cheapest(), {
        step,
        tolerance: 0.02,
        maxEvaluations: 16 * dimensions,
      });
    }
    return this.bestWithin(bounds) ?? this.calibrate(cheapest(), bounds);
  }

  /** Moves only the pressure of a rule, to the best that these futures allow within the bounds. */
  calibrate(point: readonly number[], bounds: Bounds): Candidate | undefined {
    const at = (pressure: number): Candidate => this.try([pressure, ...point.slice(1)]);
    const isWithin = ({ outcome }: Candidate): boolean => violation(outcome, bounds) === 0;
    let last = at(point[0]);
    const began = isWithin(last);
    let step = 0.025 * Math.max(0.2, Math.min(point[0], 1 - point[0]));
    // Less pressure lowers risk, but it can take more to lower closures or variability.
    if (!began && violation(at(point[0] - step).outcome, bounds) <= violation(last.outcome, bounds)) step = -step;
    for (; Math.abs(step) < 2; step *= 2) {
      const next = at(last.point[0] + step);
      if (isWithin(next) !== began) {
        let [inside, outside] = began ? [last.point[0], next.point[0]] : [next.point[0], last.point[0]];
        for (
          let k = 0;
          k < 8 && Math.abs(inside - outside) > 0.006 * Math.max(0.1, Math.min(inside, 1 - inside));
          k++
        ) {
          const middle = (inside + outside) / 2;
          [inside, outside] = isWithin(at(middle)) ? [middle, outside] : [inside, middle];
        }
        break;
      }
      if (began && next.outcome.value <= last.outcome.value) break;
      last = next;
    }
    return this.bestWithin(bounds);
  }

  private bestWithin(bounds: Bounds): Candidate | undefined {
    const within = [...this.tried.values()].filter(({ outcome }) => violation(outcome, bounds) === 0);
    return highest(within, ({ outcome }) => outcome.value);
  }
}
