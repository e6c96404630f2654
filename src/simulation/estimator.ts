/** What the simulated manager takes the stock to be. */

export type Estimator =
  /** Each survey, as it comes. */
  | { kind: 'survey' }
  /** The same, but season 1 has `today`'s assessment, and so one known quota in every replicate. */
  | { kind: 'assessed'; today: number };

interface Survey {
  /** The true stock when the latest survey was taken. */
  surveyed: Float64Array;
  errors: Float64Array;
  bias: number;
}

/** Writes the estimate of one season into `seen`. */
export function estimate(
  estimator: Estimator,
  season: number,
  { surveyed, errors, bias }: Survey,
  seen: Float64Array,
): void {
  if (season > 0 || estimator.kind === 'survey') survey(seen, surveyed, errors);
  else seen.fill(estimator.today * bias);
}

// This loop does so little that V8's checks on each turn cost more than the arithmetic, so a turn takes two
// replicates, one from each end. The middle one of an odd number is simply done twice.
function survey(seen: Float64Array, stock: Float64Array, errors: Float64Array): void {
  for (let i = 0, j = seen.length - 1; i <= j; i++, j--) {
    const first = stock[i] * errors[i];
    const second = stock[j] * errors[j];
    seen[i] = first;
    seen[j] = second;
  }
}
