/** Builds one study from a command's files and flags, and words a refusal in the terms that the user gave it in. */
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Flag } from '../commands/analysis.js';
import { InputError, keyText } from '../input-error.js';
import { checkStudy, withKey } from '../study/check.js';
import { dataPaths, STUDY_ENDING } from '../study/data.js';
import type { StudySource } from '../study/parse.js';
import type { Study } from '../study/schema.js';
import { readFolder } from '../tables/folder.js';
import { readTables } from '../tables/read-tables.js';
import type { Table } from '../tables/table.js';
import { folderFiles, readBytes } from './files.js';

export type FlagValues = Map<Flag, string | string[] | true>;

export class StudyInput {
  /** Every file that was read. */
  readonly paths: string[] = [];
  readonly warnings: string[] = [];
  private source: StudySource | undefined;

  constructor(
    private readonly flags: readonly Flag[],
    private readonly given: FlagValues,
  ) {}

  async load(files: readonly string[]): Promise<Study> {
    const [studyFile, second] = files.filter((file) => STUDY_ENDING.test(file));
    if (second) throw new InputError(`${studyFile} and ${second} are both studies. Give one at a time.`);
    if (studyFile) {
      const [{ readStudySource }, { decode }] = await Promise.all([
        import('../study/parse.js'),
        import('../tables/decode.js'),
      ]);
      const asked = [...this.given].find(([{ key }]) => key[1] === 'encoding')?.[1];
      const { text, guessed } = decode(this.read(studyFile), asked?.toString());
      if (guessed)
        this.warnings.push(
          `${studyFile} is not UTF-8, and was read as ${guessed}. If its names look wrong, save it as UTF-8.`,
        );
      this.source = readStudySource(text, studyFile);
    }
    let value = this.source ? this.source.value : {};
    for (const [flag, text] of this.given) {
      value = withKey(value, flag.key, valueOf(flag, text));
      if (flag.implies) value = withKey(value, ...flag.implies);
    }
    const study = checkStudy(value);
    const named = files.filter((file) => file !== studyFile);
    const paths =
      named.length > 0
        ? named
        : dataPaths(study).map((path) => (isAbsolute(path) ? path : join(dirname(studyFile), path)));
    // A report is passed around, so it names a file without the folders that it was in, unless they tell two apart.
    const nameOf = (path: string): string =>
      paths.filter((other) => basename(other) === basename(path)).length > 1 ? path : basename(path);
    const tables = await Promise.all(
      paths.map(async (path) => {
        const within = folderFiles(path);
        const read = async (file: string, name: string): Promise<Table[]> =>
          readTables(this.read(file), name, study.read);
        return within
          ? readFolder(path, within, (file) => read(join(path, file), join(basename(path), file)))
          : read(path, nameOf(path));
      }),
    );
    return paths.length > 0 ? { ...study, data: tables.flat() } : study;
  }

  explain(error: InputError): string {
    const { key, reason } = error;
    if (!key) return error.message;
    const flag = this.flags.find((each) => each.key.every((part, i) => key[i] === part));
    const name = flag?.usage.split(' ')[0];
    if (flag && (this.given.has(flag) || !this.source)) return `${name} ${reason}`;
    if (!this.source) return key[0] === 'data' ? 'Name a table or a study file.' : `${keyText(key)} ${reason}`;
    return this.source.locate(
      flag && reason.startsWith('is needed') ? new InputError(`(or ${name}) ${reason}`, key) : error,
    ).message;
  }

  private read(path: string): Uint8Array {
    const bytes = readBytes(path);
    this.paths.push(path);
    return bytes;
  }
}

/** Text that is not a number is passed on as it is, for the study's check to refuse. */
function valueOf({ value: kind }: Flag, text: string | string[] | true): unknown {
  if (typeof text !== 'string' || kind === 'text') return text;
  const numeric = (word: string): number | string =>
    word.trim() !== '' && Number.isFinite(Number(word)) ? Number(word) : word;
  if (kind === 'numbers') return text.split(',').map(numeric);
  return kind === 'words' ? text.split(',').map((word) => word.trim()) : numeric(text);
}
