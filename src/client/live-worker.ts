import './no-eval.js';
import { refusalOf, type Attempt } from '../input-error.js';
import type { CompareResult, Comparison } from '../report/results.js';
import type { Progress } from '../runner.js';
import { LiveComparison, type LiveStudy } from './live.js';

/** The comparison is sent only when it has changed. */
export interface LiveRequest {
  comparison?: Comparison;
  study: LiveStudy;
}

export type LiveReply = { progress: Progress } | Attempt<CompareResult>;

let live: LiveComparison;

const reply = (message: LiveReply): void => postMessage(message);

addEventListener('message', ({ data: { comparison, study } }: MessageEvent<Partial<LiveRequest>>) => {
  if (!study) return;
  if (comparison) live = new LiveComparison(comparison);
  live
    .compare(study, (progress) => reply({ progress }))
    .then((value) => reply({ value }))
    .catch((error: unknown) => reply({ refusal: refusalOf(error) }))
    .catch(reportError);
});
