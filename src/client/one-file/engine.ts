/** A worker of the one-file page: all that the server would do, and the live comparison too. */
import '../no-eval.js';
import '../live-worker.js';
import { perform, type Job } from '../../commands/jobs.js';
import type { Attempt } from '../../input-error.js';
import type { Progress } from '../../runner.js';

export type EngineReply = { progress: Progress } | Attempt<string | Uint8Array>;

const reply = (message: EngineReply): void => postMessage(message);

addEventListener('message', ({ data: { job } }: MessageEvent<{ job?: Job }>) => {
  if (job) perform(job, (progress) => reply({ progress })).then(reply, reportError);
});
