/**
 * F = Fmsy·min(1, B / trigger), turned into a quota by Baranov's (1918) catch equation. ICES's MSY advice rule (Advice
 * on fishing opportunities, 2023).
 */
import { z } from 'zod';
import { InputError } from '../../input-error.js';
import { LARGEST_F } from '../../models/cohorts.js';
import { nonNegative, positive } from '../../models/fields.js';
import type { Forecast } from '../../models/model.js';
import { defineRule } from './rule.js';

const schema = z.strictObject({
  rule: z.literal('fishing-mortality'),
  F: nonNegative.max(LARGEST_F).describe('Mean F, at or above the trigger'),
  trigger: positive.optional().describe('Stock below which F is cut in proportion'),
  buffer: positive
    .max(1)
    .optional()
    .describe('The share of the catch at F that is taken. With it, the trigger cuts the catch and not F'),
  limit: positive.optional().describe('Stock that the quota must leave a season later, or else be zero'),
});

const NEEDS_AGES = 'is fishing-mortality, which needs an assessment at age or the age-structured model';

/** ICES's advice rule. The manager knows the mix of ages, and scales it to the estimate of the stock. */
function mortalityUnder(
  { F, trigger, limit }: Omit<z.output<typeof schema>, 'rule'>,
  seen: number,
  { stockAfter }: Forecast,
  i: number,
): number {
  let rate = trigger && seen < trigger ? (F * seen) / trigger : F;
  if (!limit) return rate;
  let gap = stockAfter(i, rate, seen) / limit - 1;
  if (gap >= 0) return rate;
  let earlier = 0;
  let earlierGap = stockAfter(i, 0, seen) / limit - 1;
  if (earlierGap <= 0) return 0;
  // The stock falls smoothly and convexly with F, so secants close in within a few turns.
  for (let turn = 0; turn < 30 && gap !== earlierGap; turn++) {
    const next = Math.max(0, rate - (gap * (rate - earlier)) / (gap - earlierGap));
    // What is left after a step this small is of the order of its product with the step before.
    if (Math.abs((next - rate) * (rate - earlier)) < 1e-10) return next;
    earlier = rate;
    earlierGap = gap;
    rate = next;
    gap = stockAfter(i, rate, seen) / limit - 1;
  }
  return rate;
}

function needed(forecast?: Forecast): Forecast {
  if (!forecast) throw new InputError(`A rule ${NEEDS_AGES}, in every model.`);
  return forecast;
}

export const fishingMortalityRule = defineRule({
  schema,
  complete(parameters, { reference }) {
    if (reference.fishingMortalityAtMsy === undefined) throw new InputError(NEEDS_AGES, 'rule');
    return parameters;
  },
  control:
    (parameters) =>
    ({ seen, forecast }, quota) => {
      const known = needed(forecast);
      const { catchAt } = known;
      const { buffer, trigger = Number.MIN_VALUE } = parameters;
      const unbuffered = buffer ? { ...parameters, trigger: undefined } : parameters;
      for (let i = 0; i < quota.length; i++) {
        quota[i] = catchAt(i, mortalityUnder(unbuffered, seen[i], known, i), seen[i]);
        if (buffer)
          quota[i] = Math.min(quota[i], buffer * catchAt(i, parameters.F, seen[i]) * Math.min(1, seen[i] / trigger));
      }
    },
  searchSpace: {
    dimensions: 2,
    at: ([pressure, height], { reference, gentle }) => ({
      rule: 'fishing-mortality' as const,
      F: pressure * Math.min(LARGEST_F, (gentle ? 1.5 : 3) * (reference.fishingMortalityAtMsy ?? 0)),
      trigger: (0.02 + 1.48 * height) * reference.stockAtMsy,
    }),
  },
});
