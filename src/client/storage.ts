/** Keeps the work in the browser, so that it survives a reload. The data can be too large for local storage, and go to IndexedDB. */
import { effect } from '@preact/signals';
import { get, set } from 'idb-keyval';
import type { StudyInput } from '../study/schema.js';
import { notice, otherStocks, study, view } from './state.js';

const STORE = 'escapement';

interface Saved {
  study: StudyInput;
  view: string;
  otherStocks?: Record<string, StudyInput>;
  hasData: boolean;
}

export async function restore(): Promise<void> {
  try {
    const saved = JSON.parse(localStorage.getItem(STORE) ?? 'null') as Saved | null;
    if (!saved) return;
    study.value = saved.hasData ? { ...saved.study, data: await get<StudyInput['data']>(STORE) } : saved.study;
    [view.value, otherStocks.value] = [saved.view, saved.otherStocks ?? {}];
  } catch {
    // What cannot be read back is no reason not to start.
  }
}

export function keepSaved(): void {
  const failed = (): void => {
    notice.value = { text: 'This browser cannot keep your work over a reload. Use “Save study”.', isProblem: true };
  };
  let savedData = study.value.data;
  effect(() => {
    const { data, ...rest } = study.value;
    try {
      const saved: Saved = {
        study: rest,
        view: view.value,
        otherStocks: otherStocks.value,
        hasData: data !== undefined,
      };
      localStorage.setItem(STORE, JSON.stringify(saved));
      if (data !== savedData) set(STORE, data).catch(failed);
      savedData = data;
    } catch {
      failed();
    }
  });
}
