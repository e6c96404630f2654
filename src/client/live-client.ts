/** Comparisons in a web worker, on a comparison that the backend has prepared. */
import { errorOf } from '../input-error.js';
import type { CompareResult, Comparison } from '../report/results.js';
import type { StudyInput } from '../study/schema.js';
import { fetchComparison } from './api.js';
import type { JobControl } from './backend.js';
import { backend } from './served.js';
import type { LiveReply, LiveRequest } from './live-worker.js';
import { adviceKey } from './record.js';

/** A run that is superseded may finish if it does so this soon, which keeps the worker warm under a moving slider. */
const GRACE_MS = 400;

let prepared: { key: string; comparison: Comparison } | undefined;
let worker: { thread: Worker; comparison?: Comparison } | undefined;
let turn: Promise<unknown> = Promise.resolve();

export async function comparisonFor(study: StudyInput, control: JobControl): Promise<Comparison> {
  const shared = { ...study, strategies: undefined };
  const key = adviceKey(shared);
  if (prepared?.key !== key) prepared = { key, comparison: await fetchComparison(shared, control) };
  return prepared.comparison;
}

export async function compareLive(study: StudyInput, control: JobControl): Promise<CompareResult> {
  const comparison = await comparisonFor(study, control);
  const result = turn.then(() => inWorker(comparison, study, control));
  turn = result.catch(() => undefined);
  return result;
}

function inWorker(
  comparison: Comparison,
  { strategies, advice, replicates }: StudyInput,
  { signal, onProgress }: JobControl,
): Promise<CompareResult> {
  signal.throwIfAborted();
  worker ??= { thread: backend.simulator() };
  const { thread } = worker;
  const request: LiveRequest = {
    comparison: worker.comparison === comparison ? undefined : comparison,
    study: { strategies, advice, replicates },
  };
  worker.comparison = comparison;
  return new Promise((resolve, reject) => {
    let isOver = false;
    const abandon = (error: Error): void => {
      if (isOver) return;
      thread.terminate();
      worker = undefined;
      reject(error);
    };
    signal.addEventListener('abort', () => setTimeout(() => abandon(new Error('Cancelled.')), GRACE_MS));
    thread.onerror = () => abandon(new Error('The simulation failed in the browser.'));
    thread.onmessage = ({ data }: MessageEvent<LiveReply>) => {
      if ('progress' in data) return onProgress?.(data.progress);
      isOver = true;
      return data.refusal ? reject(errorOf(data.refusal)) : resolve(data.value);
    };
    thread.postMessage(request);
  });
}
