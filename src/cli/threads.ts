import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import { errorOf, type Attempt } from '../input-error.js';
import { range } from '../numerics/sequences.js';
import type { Progress, Runner, Task } from '../runner.js';
import type { Call } from './worker.js';

/** A worker takes most of a second to load and warm up, so workers start only with this much work in sight or behind. */
const WORTH_AHEAD_MS = 1500;
const WORTH_BEHIND_MS = 4000;
/** Work that is begun ahead has few parts, and each idle worker would still take 40 MB. */
const MOST_THREADS_AHEAD = 4;

async function runOn<Input, Output>(pool: Piscina, task: Task<Input, Output>, input: Input): Promise<Output> {
  const call: Call = { module: task.module, name: task.run.name, input };
  const { value, refusal } = (await pool.run(call)) as Attempt<Output>;
  if (refusal) throw errorOf(refusal);
  return value;
}

/** Shares tasks among this thread and up to `threads − 1` workers, each of which takes the next when it is free. */
export class ThreadRunner implements Runner {
  private pool: Promise<Piscina> | undefined;
  /** Tasks that `begin` has left with the workers. */
  private begun = 0;
  private readonly createdAt = performance.now();

  /** `eager` starts the workers however little work there is. */
  constructor(
    private threads: number,
    readonly report: (progress: Progress) => void = () => undefined,
    private readonly eager = false,
  ) {}

  async map<Input, Output>(stage: string, task: Task<Input, Output>, inputs: readonly Input[]): Promise<Output[]> {
    const outputs: Output[] = [];
    const startedAt = performance.now();
    let [next, done] = [0, 0];
    const report = (): void => this.report({ stage, done, total: inputs.length });
    const lane = async (perform: (input: Input) => Promise<Output>, goOn: () => boolean): Promise<void> => {
      while (next < inputs.length && goOn()) {
        const i = next++;
        outputs[i] = await perform(inputs[i]);
        done++;
        report();
      }
    };
    const onThisThread = async (input: Input): Promise<Output> => {
      // The event loop turns first, to pass work to the workers and to hear Ctrl-C.
      await nextTurn();
      return task.run(input);
    };
    const isWorthSharing = (): boolean => {
      const [now, left] = [performance.now(), inputs.length - next];
      const ahead = done > 0 ? ((now - startedAt) / done) * left : 0;
      const isWarranted =
        this.eager || this.pool !== undefined || ahead > WORTH_AHEAD_MS || now - this.createdAt > WORTH_BEHIND_MS;
      return this.threads - this.begun > 1 && left > 1 && isWarranted;
    };

    report();
    await lane(onThisThread, () => !isWorthSharing());
    if (next === inputs.length) return outputs;
    const pool = await (this.pool ??= this.start());
    const onWorker = (input: Input): Promise<Output> => runOn(pool, task, input);
    const workers = range(this.threads - 1 - this.begun);
    try {
      await Promise.all([
        lane(onThisThread, () => true),
        ...workers.map(() => lane(onWorker, () => true)),
        // While tasks are plenty each worker holds a second one.
        ...workers.map(() => lane(onWorker, () => next < inputs.length - this.threads)),
      ]);
    } finally {
      next = inputs.length;
    }
    return outputs;
  }

  async begin<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
  ): Promise<(() => Promise<Output[]>) | undefined> {
    if (this.threads < 2) return undefined;
    if (!this.pool && !this.eager) this.threads = Math.min(this.threads, MOST_THREADS_AHEAD);
    const pool = await (this.pool ??= this.start());
    this.begun += inputs.length;
    const outputs = Promise.all(inputs.map((input) => runOn(pool, task, input).finally(() => this.begun--)));
    // The analysis may be refused before it asks for them.
    outputs.catch(() => undefined);
    return () => outputs;
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    const filename = new URL('./worker.js', import.meta.url).href;
    const workers = this.threads - 1;
    return new Piscina({
      filename,
      minThreads: workers,
      maxThreads: workers,
      // Every task is posted at once, since this thread is mostly too busy to hand out another.
      concurrentTasksPerWorker: 100,
      // Spent futures are freed only when the young generation fills.
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
  }
}
