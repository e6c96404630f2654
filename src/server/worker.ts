/** Does one job of the server's on a thread of its own. */
import type { MessagePort } from 'node:worker_threads';
import { perform, type Job } from '../commands/jobs.js';

export default function work({ job, port }: { job: Job; port: MessagePort }): ReturnType<typeof perform> {
  return perform(job, (progress) => port.postMessage(progress)).finally(() => port.close());
}
