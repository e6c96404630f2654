/** Comparisons in a web worker, on a stage that the server has prepared. */
import type { CompareResult } from '../analyses/compare.js';
import type { Stage } from '../analyses/stage.js';
import { errorOf } from '../input-error.js';
import type { StudyInput } from '../study/schema.js';
import { postStudy, type JobControl } from './api.js';
import type { LiveReply, LiveRequest } from './live-worker.js';
import { studyKey } from './study-key.js';

/** A run that is superseded may finish if it does so this soon, which keeps the worker warm under a moving slider. */
const GRACE_MS = 400;

let prepared: { key: string; stage: Stage } | undefined;
let worker: { thread: Worker; stage?: Stage } | undefined;
let turn: Promise<unknown> = Promise.resolve();

export async function stageFor(study: StudyInput, control: JobControl): Promise<Stage> {
  const ground = { ...study, strategies: undefined };
  const key = studyKey(ground);
  if (prepared?.key !== key) prepared = { key, stage: await postStudy<Stage>('/page/stage', ground, control) };
  return prepared.stage;
}

export async function compareLive(study: StudyInput, control: JobControl): Promise<CompareResult> {
  const stage = await stageFor(study, control);
  const result = turn.then(() => inWorker(stage, study, control));
  turn = result.catch(() => undefined);
  return result;
}

function inWorker(
  stage: Stage,
  { strategies, goal, replicates }: StudyInput,
  { signal, onProgress }: JobControl,
): Promise<CompareResult> {
  signal.throwIfAborted();
  worker ??= { thread: new Worker(new URL('./live-worker.ts', import.meta.url), { type: 'module' }) };
  const { thread } = worker;
  const request: LiveRequest = {
    stage: worker.stage === stage ? undefined : stage,
    study: { strategies, goal, replicates },
  };
  worker.stage = stage;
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
      if ('progress' in data) return onProgress(data.progress);
      isOver = true;
      return data.refusal ? reject(errorOf(data.refusal)) : resolve(data.value);
    };
    thread.postMessage(request);
  });
}
