/** Files into the page and out of it. */
import { InputError } from '../input-error.js';
import { dataPaths, STUDY_ENDING, tablesOf } from '../study/data.js';
import { parseStudy } from '../study/parse.js';
import type { Study, StudyInput } from '../study/schema.js';
import { refuseLargeFile } from '../tables/limits.js';
import { fetchTables } from './api.js';
import { tables as openTables } from './data.js';
import { notice, openStudy, setValue, study } from './state.js';

export async function showingErrors(work: () => void | Promise<void>): Promise<void> {
  try {
    notice.value = undefined;
    await work();
  } catch (error) {
    notice.value = error instanceof Error ? error.message : String(error);
  }
}

/** The view that a study is most likely meant for. */
function viewFor({ strategies, rescue, allocation, deplete, explore, goal, data }: Study): string {
  const wishes = { allocate: allocation, deplete, compare: strategies, rescue, explore, start: data, optimize: goal };
  return Object.entries(wishes).find(([, wish]) => wish)?.[0] ?? 'explore';
}

async function textOf(file: File): Promise<string> {
  refuseLargeFile(file.name, file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** The files that the open tables came from, by name. They do not outlast a reload. */
const sources = new Map<string, File>();

export const canReread = (): boolean => openTables.value.some(({ name }) => sources.has(name));

/** Reads the open text files again in another encoding. */
export function reread(encoding: string): void {
  void showingErrors(async () => {
    const again = openTables.value.map(async (table) => {
      const file = table.sheet === undefined ? sources.get(table.name) : undefined;
      return file ? fetchTables(file, file.name, encoding) : [table];
    });
    setValue(['data'], (await Promise.all(again)).flat());
    setValue(['read', 'encoding'], encoding || undefined);
  });
}

/** Tables start a new study, or with `adding` join the open one. A study that names its tables comes with them. */
export function openFiles(files: File[], adding = false): Promise<void> {
  return showingErrors(async () => {
    const studyFile = files.find(({ name }) => STUDY_ENDING.test(name));
    const tables = (
      await Promise.all(files.filter((file) => file !== studyFile).map((file) => fetchTables(file, file.name)))
    ).flat();
    for (const file of files) sources.set(file.name, file);
    if (studyFile) {
      const opened = parseStudy(await textOf(studyFile), studyFile.name);
      const [named] = dataPaths(opened);
      if (named && tables.length === 0)
        throw new InputError(`${studyFile.name} takes its data from ${named}. Open the two together.`);
      openStudy(tables.length > 0 ? { ...opened, data: tables } : opened, viewFor(opened));
    } else if (tables.length > 0) {
      if (adding) setValue(['data'], [...tablesOf(study.value as Study), ...tables]);
      else openStudy({ data: tables }, 'start');
    }
  });
}

export function download(content: Blob, { title }: StudyInput, ending: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = `${
    String(title ?? 'escapement')
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60) || 'escapement'
  }${ending}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
