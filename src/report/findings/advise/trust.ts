/** How far to trust an advice, in two lines. The caveats and the checklist have the rest. */
import type { Check } from '../../../estimation/checklist.js';
import { counted } from '../../../format.js';
import type { AdviseResult } from '../../results.js';
import { groundsSentence } from '../fit/fit.js';

const WEAKNESSES: Record<Check['name'], string> = {
  convergence: 'the ends of the intervals are rough',
  contrast: 'the data show too little of how the stock responds to fishing',
  prior: 'the data say only roughly what the stock can yield',
  residuals: 'the model misses the data for years at a time',
  retrospective: 'the estimate has shifted as years were added',
  conflict: 'the indices disagree',
  recency: 'the index is out of date',
  outliers: 'a value in the table looks like a slip',
  replacement: 'the stock may not replace itself',
  forecast: 'recent year classes are weaker than is assumed',
  recruitment: 'recent year classes are weaker than is assumed',
  yield: 'the catch has no clear peak',
  precaution: 'Fmsy may not keep the stock above its limit',
};

export function trustLines({ fit, advice, warnings }: AdviseResult): string[] {
  const weak = [
    ...new Set(fit.diagnostics.checks.filter(({ status }) => status !== 'pass').map(({ name }) => WEAKNESSES[name])),
  ];
  const verdict =
    weak.length > 0
      ? `Use with care: ${weak.length > 2 ? `${weak[0]}, among other doubts` : weak.join(', and ')}.`
      : 'The fit passed every check.';
  const grounds = (): string => {
    if (fit.kind === 'at-age') {
      const isAgreed = [fit.points.limit, fit.points.trigger, fit.points.fMsy].every(({ given }) => given);
      return `The assessment is taken as it stands, ${isAgreed ? 'with its agreed reference points' : 'and reference points that it lacks are proposed here'}.`;
    }
    if (fit.kind === 'catch-index')
      return (
        groundsSentence(fit) ?? 'The fit has learnt nothing from other stocks, and such fits tend to be too hopeful.'
      );
    return `The goal rests on ${counted(fit.broods.length, 'brood')}${fit.dominance && !fit.cycle ? ', among which one line dominates' : ''}, and the run ${advice.run?.given ? 'on the figure that was stated' : 'on a rough forecast'}.`;
  };
  return [
    verdict,
    `${grounds()}${warnings.length > 0 ? ` This advice comes with ${warnings.length > 1 ? `${warnings.length} warnings` : 'a warning'}.` : ''}`,
  ];
}
