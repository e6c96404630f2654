import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { errorOf, type Attempt } from '../input-error.js';
import type { Progress } from '../runner.js';
import { HttpError } from './http-error.js';
import type { Job } from '../commands/jobs.js';

export interface PoolLimits {
  threads: number;
  /** Jobs that may wait for a thread. */
  queue: number;
  /** For one job, its wait included. */
  seconds: number;
  /** For the objects of one thread. */
  megabytes: number;
}

/** A job whose client has left has this long to stop by itself, which keeps its thread and the code that it has compiled. */
const GRACE_MS = 1500;

/** Runs jobs away from the thread that answers requests. A job that has to be stopped takes its thread with it. */
export class JobPool {
  private readonly piscina: Piscina;
  private running = 0;

  constructor(private readonly limits: PoolLimits) {
    this.piscina = new Piscina({
      filename: new URL('../../dist/server/worker.js', import.meta.url).href,
      minThreads: 1,
      maxThreads: limits.threads,
      // Otherwise a job that finds no free thread goes to the back of the queue.
      stricterFIFO: true,
      idleTimeout: 300_000,
      resourceLimits: { maxOldGenerationSizeMb: limits.megabytes },
    });
    // A thread that dies between jobs is replaced; one that dies in a job is reported through that job.
    this.piscina.on('error', () => undefined);
  }

  async run(job: Job, left: AbortSignal, onProgress?: (progress: Progress) => void): Promise<string | Uint8Array> {
    const { threads, queue, seconds } = this.limits;
    if (this.running >= threads + queue)
      throw new HttpError(503, 'busy', 'The server has all the work it can hold. Try again in a moment.');
    const stop = new AbortController();
    const timers = [setTimeout(() => stop.abort(), seconds * 1000)];
    const { port1, port2 } = new MessageChannel();
    const askToStop = (): void => {
      port1.postMessage('stop');
      timers.push(setTimeout(() => stop.abort(), GRACE_MS));
    };
    left.addEventListener('abort', askToStop);
    port1.on('message', (progress: Progress) => onProgress?.(progress));
    let outcome: Attempt<string | Uint8Array>;
    this.running++;
    try {
      outcome = await this.piscina.run({ job, port: port2 }, { signal: stop.signal, transferList: [port2] as never });
      // The answer comes by another port, and can overtake the last of the progress.
      for (let late = receiveMessageOnPort(port1); late; late = receiveMessageOnPort(port1))
        onProgress?.(late.message as Progress);
    } catch (error) {
      if (left.aborted) throw new HttpError(499, 'cancelled', 'The client left.');
      if (stop.signal.aborted)
        throw new HttpError(
          504,
          'timed-out',
          `The job was stopped after ${seconds} s. Make it smaller, or run it from the command line.`,
        );
      console.error(error);
      throw new HttpError(
        500,
        'worker-failed',
        'The thread that ran this job failed or ran out of memory. Other jobs are not affected.',
      );
    } finally {
      this.running--;
      left.removeEventListener('abort', askToStop);
      timers.forEach(clearTimeout);
      port1.close();
    }
    if (outcome.refusal) throw errorOf(outcome.refusal);
    return outcome.value;
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
