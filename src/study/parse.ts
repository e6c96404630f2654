import { isCollection, isMap, isNode, isScalar, LineCounter, parseDocument, visit, type Document } from 'yaml';
import { InputError, keyText, type StudyKey } from '../input-error.js';
import { remedy } from '../remedy.js';
import { checkStudy } from './check.js';
import type { Study } from './schema.js';

export interface StudySource {
  /** What the text holds, not yet checked. */
  value: unknown;
  /** The file, line and key of a refusal, in front of its reason. */
  locate(error: InputError): InputError;
}

/**
 * Reads a study from YAML or JSON text. A refusal names `name` and the line.
 * @example
 * parseStudy('goal: { risk: 0.1 }').goal.risk; // 0.1
 */
export function parseStudy(text: string, name = 'study'): Study {
  const source = readStudySource(text, name);
  try {
    return checkStudy(source.value);
  } catch (error) {
    throw error instanceof InputError ? source.locate(error) : error;
  }
}

export function readStudySource(raw: string, name: string): StudySource {
  const text = tidied(raw);
  const lineCounter = new LineCounter();
  let parsed: Document | undefined;
  const document = (): Document => (parsed ??= parseYaml(text, name, lineCounter));
  return {
    value: fromJson(text) ?? valueOf(document(), name),
    locate(error) {
      if (!error.key) return error;
      const offset = offsetOf(document(), error.key);
      const line = offset === undefined ? '' : `, line ${lineCounter.linePos(offset).line}`;
      return new InputError(`${name}${line}: ${keyText(error.key) || 'the study'} ${error.reason}`);
    },
  };
}

/** Undoes what editors do to a file: a byte-order mark, old line ends, tabs or hard spaces, a code fence. */
function tidied(raw: string): string {
  return raw
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n|\r/g, '\n')
    .replace(/^[ \t\u00a0]+/gm, (indent) => indent.replaceAll('\t', '  ').replaceAll('\u00a0', ' '))
    .replace(/([:,-])\u00a0/g, '$1 ')
    .replace(/^( *\/\/.*|```\w*)$/gm, '');
}

/** A saved study can carry megabytes of cells, which YAML's parser would take seconds over. */
function fromJson(text: string): unknown {
  if (text.length < 100_000) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parseYaml(text: string, name: string, lineCounter: LineCounter): Document {
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, uniqueKeys: false });
  const refusal = (offset: number, cause: string): InputError => {
    const { line, col } = lineCounter.linePos(offset);
    return new InputError(`${name}, line ${line}, column ${col}: ${cause}.`);
  };
  const [error] = document.errors;
  if (error) throw refusal(error.pos[0], `this is not valid YAML or JSON (${error.message})`);
  // The parser's own check compares each key with all before it, which takes seconds over a large file.
  visit(document, {
    Map: (_, { items }) => {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) throw refusal(key.range?.[0] ?? 0, 'this key stands twice');
        seen.add(key.value);
      }
    },
  });
  // A key with nothing after it counts as left out. Rows of data keep their gaps, since the first row gives the headers.
  visit(document, {
    Pair: (_, { key, value }) => {
      if (isScalar(key) && key.value === 'data') return visit.SKIP;
      return isScalar(value) && (value.value === null || value.value === '') ? visit.REMOVE : undefined;
    },
  });
  return document;
}

function valueOf(document: Document, name: string): unknown {
  if (!document.contents)
    throw new InputError(`${name} is empty.`, undefined, remedy('Write one to start from with', 'init'));
  try {
    return document.toJS();
  } catch (error) {
    throw new InputError(`${name}: ${error instanceof Error ? error.message : 'the file cannot be read'}.`);
  }
}

/** Where the key, or the nearest thing above it that exists, is written. */
function offsetOf(document: Document, key: StudyKey): number | undefined {
  let node: unknown = document.contents;
  let offset: number | undefined;
  for (const part of key) {
    if (!isCollection(node)) break;
    const label = isMap(node) ? node.items.find((pair) => String(pair.key) === String(part))?.key : undefined;
    node = node.get(part, true);
    const written = label ?? node;
    if (isNode(written)) offset = written.range?.[0];
  }
  return offset;
}
