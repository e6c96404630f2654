import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import { errorOf, type Attempt } from '../input-error.js';
import { range } from '../numerics/sequences.js';
import type { Progress, Runner, Task } from '../numerics/runner.js';
import type { Call } from './worker.js';

/**
 * Shares tasks among this thread and up to `threads − 1` workers, each of which takes the next when it is free.
 * Workers start only when there is more than one task, so a small analysis never waits for them.
 */
export class ThreadRunner implements Runner {
  private pool: Promise<Piscina> | undefined;

  constructor(
    private readonly threads: number,
    private readonly onProgress: (progress: Progress) => void = () => undefined,
  ) {}

  async map<Input, Output>(stage: string, task: Task<Input, Output>, inputs: readonly Input[]): Promise<Output[]> {
    const outputs: Output[] = [];
    let [next, done] = [0, 0];
    const report = (): void => this.onProgress({ stage, done, total: inputs.length });
    const lane = async (perform: (input: Input) => Promise<Output>, spare = 0): Promise<void> => {
      while (next < inputs.length - spare) {
        const i = next++;
        outputs[i] = await perform(inputs[i]);
        done++;
        report();
      }
    };
    const here = async (input: Input): Promise<Output> => {
      // The event loop turns first, to pass work to the workers and to hear Ctrl-C.
      await nextTurn();
      return task.run(input);
    };

    report();
    const workers = Math.min(this.threads, inputs.length) - 1;
    const pool = workers > 0 ? await (this.pool ??= this.start()) : undefined;
    const there = async (input: Input): Promise<Output> => {
      const call: Call = { module: task.module, name: task.run.name, input };
      const { value, refusal } = (await pool?.run(call)) as Attempt<Output>;
      if (refusal) throw errorOf(refusal);
      return value;
    };
    // While tasks are plenty each worker holds a second one, since this thread is often too busy to hand it out.
    const lanes = [
      lane(here),
      ...range(workers).map(() => lane(there)),
      ...range(workers).map(() => lane(there, this.threads)),
    ];
    try {
      await Promise.all(lanes);
    } finally {
      next = inputs.length;
    }
    return outputs;
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    const filename = new URL('./worker.js', import.meta.url).href;
    return new Piscina({
      filename,
      minThreads: 1,
      maxThreads: this.threads - 1,
      idleTimeout: 60_000,
      concurrentTasksPerWorker: 2,
    });
  }
}
