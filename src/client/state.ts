/** The open study and the view of it, kept in the browser so that they survive a reload. */
import { effect, signal } from '@preact/signals';
import { get, set } from 'idb-keyval';
import type { StudyKey } from '../input-error.js';
import type { Example } from '../server/examples.js';
import type { StudyInput } from '../study/schema.js';

const STORE = 'escapement';

export const study = signal<StudyInput>({});
export const view = signal('compare');
/** Counts the studies opened, so that a view starts afresh with each. */
export const opened = signal(0);
export const examples = signal<Example[]>([]);
/** What was open before the last study replaced it. */
export const previous = signal<{ study: StudyInput; view: string } | undefined>(undefined);
/** A message that belongs to no field. */
export const notice = signal<string | undefined>(undefined);

export function openStudy(next: StudyInput, at: string): void {
  previous.value = Object.keys(study.value).length > 0 ? { study: study.value, view: view.value } : undefined;
  study.value = next;
  view.value = at;
  opened.value++;
  notice.value = undefined;
}

export function valueAt(key: StudyKey): unknown {
  return key.reduce<unknown>(
    (node, part) => (node as Record<string | number, unknown> | undefined)?.[part],
    study.value,
  );
}

/** Undefined removes the key, and with it any map that is left empty. */
export function setValue(key: StudyKey, value: unknown): void {
  study.value = (replaced(study.value, key, value) ?? {}) as StudyInput;
}

function replaced(node: unknown, [first, ...rest]: StudyKey, value: unknown): unknown {
  if (first === undefined) return value;
  if (Array.isArray(node) && typeof first === 'number') {
    const item = replaced(node[first], rest, value);
    return item === undefined ? node.toSpliced(first, 1) : node.toSpliced(first, 1, item);
  }
  const map = (typeof node === 'object' && node) || {};
  const entries = Object.entries({
    ...map,
    [first]: replaced((map as Record<string, unknown>)[first], rest, value),
  }).filter(([, item]) => item !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Whether there was work to restore. The data can be too large for local storage, and go to IndexedDB. */
export async function restore(): Promise<boolean> {
  try {
    const saved = JSON.parse(localStorage.getItem(STORE) ?? 'null') as {
      study: StudyInput;
      view: string;
      hasData: boolean;
    } | null;
    if (!saved) return false;
    study.value = saved.hasData ? { ...saved.study, data: await get<StudyInput['data']>(STORE) } : saved.study;
    view.value = saved.view;
    return true;
  } catch {
    return false;
  }
}

export function keepSaved(): void {
  const failed = (): void =>
    void (notice.value = 'This browser cannot keep your work over a reload. Use “Save study”.');
  let savedData = study.value.data;
  effect(() => {
    const { data, ...rest } = study.value;
    try {
      localStorage.setItem(STORE, JSON.stringify({ study: rest, view: view.value, hasData: data !== undefined }));
      if (data !== savedData) set(STORE, data).catch(failed);
      savedData = data;
    } catch {
      failed();
    }
  });
}
