/** Where the page's work is done: on a server, or in the browser's own workers. */
import type { Job } from '../commands/jobs.js';
import type { Progress } from '../runner.js';
import type { Example } from '../server/examples.js';

export interface JobControl {
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Backend {
  /** A report comes as a Blob, and anything else as its value. */
  run(job: Job, control?: JobControl): Promise<unknown>;
  examples(): Promise<Example[]>;
  /** A worker that answers as live-worker.ts does. */
  simulator(): Worker;
  /** Where the one-file page can be had, if this is not it. */
  oneFile?: string;
}
