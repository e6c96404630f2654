import './no-eval.js';
import type { CompareResult } from '../analyses/compare.js';
import type { Stage } from '../analyses/stage.js';
import { refusalOf, type Attempt } from '../input-error.js';
import type { Progress } from '../runner.js';
import { LiveComparison, type LiveStudy } from './live.js';

/** The stage is sent only when it has changed. */
export interface LiveRequest {
  stage?: Stage;
  study: LiveStudy;
}

export type LiveReply = { progress: Progress } | Attempt<CompareResult>;

let live: LiveComparison;

const reply = (message: LiveReply): void => postMessage(message);

addEventListener('message', ({ data: { stage, study } }: MessageEvent<LiveRequest>) => {
  if (stage) live = new LiveComparison(stage);
  live
    .compare(study, (progress) => reply({ progress }))
    .then((value) => reply({ value }))
    .catch((error: unknown) => reply({ refusal: refusalOf(error) }))
    .catch(reportError);
});
