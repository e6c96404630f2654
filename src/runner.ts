/**
 * A piece of work that may run on another thread. `run` must be pure, must be exported under its own name from
 * `module` (write `import.meta.url`), and must take and return what structured cloning can copy. Keep one call to
 * about a second at most: progress and cancelling happen between calls.
 */
export interface Task<Input, Output> {
  module: string;
  run: (input: Input) => Output | Promise<Output>;
  /** Puts each output in the progress too, where tasks run in place, so that a page can show it at once. */
  showsOutputs?: boolean;
}

export interface Progress {
  /** What is being done, in words for the user. */
  stage: string;
  done: number;
  total: number;
  /** In a run of many stocks, the stock that has just finished; in `optimize`, the result so far. Its form is not kept from release to release. */
  output?: unknown;
}

/** How an analysis hands out work without knowing about threads. Outputs keep the order of the inputs. */
export interface Runner {
  report(progress: Progress): void | Promise<void>;
  map<Input, Output>(stage: string, task: Task<Input, Output>, inputs: readonly Input[]): Promise<Output[]>;
  /** Begins on idle threads what `map` would do, and gives the way to collect it. Undefined where there are none. */
  begin?<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
  ): Promise<(() => Promise<Output[]>) | undefined>;
}

/** For work that is needed later. If it is `large`, another thread may do it in the meantime. */
export async function inMeantime<Input, Output>(
  runner: Runner,
  stage: string,
  task: Task<Input, Output>,
  inputs: readonly Input[],
  large: boolean,
): Promise<() => Promise<Output[]>> {
  const collect = large && inputs.length > 0 ? await runner.begin?.(task, inputs) : undefined;
  return async () => {
    if (!collect) return runner.map(stage, task, inputs);
    await runner.report({ stage, done: 0, total: 1 });
    return collect();
  };
}

/** Runs every task on the calling thread. An exception from `onProgress` stops the work. */
export function inlineRunner(onProgress?: (progress: Progress) => void | Promise<void>): Runner {
  return {
    report: (progress) => onProgress?.(progress),
    async map<Input, Output>(stage: string, task: Task<Input, Output>, inputs: readonly Input[]): Promise<Output[]> {
      const outputs: Output[] = [];
      if (inputs.length > 0) await onProgress?.({ stage, done: 0, total: inputs.length });
      for (const input of inputs) {
        outputs.push(await task.run(input));
        await onProgress?.({
          stage,
          done: outputs.length,
          total: inputs.length,
          ...(task.showsOutputs && { output: outputs.at(-1) }),
        });
      }
      return outputs;
    },
  };
}
