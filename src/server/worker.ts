/** Does one job of the server's on a thread of its own. Any message on its port asks it to stop. */
import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import { perform, type Job } from '../commands/jobs.js';

export default function work({ job, port }: { job: Job; port: MessagePort }): ReturnType<typeof perform> {
  return perform(job, (progress) => {
    if (receiveMessageOnPort(port)) throw new Error('The client left.');
    port.postMessage(progress);
  }).finally(() => port.close());
}
