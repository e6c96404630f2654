/** The page's work, done in workers that are made from the file itself. It stands in for served.ts. */
import { errorOf, type Attempt } from '../../input-error.js';
import type { Example } from '../../server/examples.js';
import type { Backend } from '../backend.js';
import type { EngineReply } from './engine.js';

const embedded = (id: string): string => document.getElementById(id)?.textContent ?? '';

let source: string | undefined;
const started = (): Worker =>
  new Worker((source ??= URL.createObjectURL(new Blob([embedded('engine')], { type: 'text/javascript' }))));

/** A folder asks for its files one by one, but many can be dropped at once. */
const MOST_WORKERS = 4;
const idle: Worker[] = [];
const waiting: (() => void)[] = [];
let running = 0;

export const backend: Backend = {
  async run(job, control) {
    while (running >= MOST_WORKERS) await new Promise<void>((resolve) => waiting.push(resolve));
    running++;
    const worker = idle.pop() ?? started();
    const done = new AbortController();
    const { value, refusal } = await new Promise<Attempt<string | Uint8Array>>((resolve, reject) => {
      const abandon = (error: Error): void => {
        worker.terminate();
        reject(error);
      };
      if (control?.signal.aborted) return abandon(new Error('Cancelled.'));
      control?.signal.addEventListener('abort', () => abandon(new Error('Cancelled.')), { signal: done.signal });
      worker.onerror = () => abandon(new Error('The work failed in the browser, which may have run out of memory.'));
      worker.onmessage = ({ data }: MessageEvent<EngineReply>) =>
        'progress' in data ? control?.onProgress?.(data.progress) : resolve(data);
      return worker.postMessage({ job });
    }).finally(() => {
      done.abort();
      running--;
      waiting.shift()?.();
    });
    idle.push(worker);
    if (refusal) throw errorOf(refusal);
    return typeof value === 'string' ? (JSON.parse(value) as unknown) : new Blob([value as BlobPart]);
  },
  examples: async () => JSON.parse(embedded('examples')) as Example[],
  simulator: started,
};
