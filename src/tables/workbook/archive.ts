/** The parts of a zipped document, and their XML. */
import { Inflate, strFromU8 } from 'fflate';
import { Parser } from 'saxen';
import { refuseLargeFile } from '../limits.js';

/** Small enough that one chunk cannot unpack to much more than the limit. */
const CHUNK = 16 * 1024;

/** The text of a part by its path, in any letter case. */
export type Parts = (path: string) => string | undefined;

const [DIRECTORY_END, DIRECTORY_ENTRY, UNSTATED] = [0x06054b50, 0x02014b50, 0xffffffff];

/**
 * Goes by the directory at the archive's end, since a part that was zipped as a stream does not say where it stops.
 * It measures what really unpacks, since the sizes that an archive declares may be false.
 */
export function unpack(bytes: Uint8Array, name: string): Parts {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [short, long] = [
    (at: number): number => view.getUint16(at, true),
    (at: number): number => view.getUint32(at, true),
  ];
  const keyOf = (path: string): string => path.replaceAll('\\', '/').toLowerCase();
  let end = bytes.length - 22;
  while (long(end) !== DIRECTORY_END) end--;
  const files = new Map<string, { isStored: boolean; packed: Uint8Array }>();
  // A zip64 archive has a longer record of its own, which the 20 bytes before the end point to.
  for (
    let at = long(end + 16) === UNSTATED ? long(long(end - 12) + 48) : long(end + 16);
    long(at) === DIRECTORY_ENTRY;
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32)
  ) {
    let wide = at + 46 + short(at + 28) - 4;
    const [, size, start] = [24, 20, 42].map((field) =>
      long(at + field) === UNSTATED ? long((wide += 8)) : long(at + field),
    );
    const from = start + 30 + short(start + 26) + short(start + 28);
    files.set(keyOf(strFromU8(bytes.subarray(at + 46, at + 46 + short(at + 28)))), {
      isStored: short(at + 10) === 0,
      packed: bytes.subarray(from, from + size),
    });
  }
  let unpacked = 0;
  const texts = new Map<object, string>();
  return (path) => {
    const file = files.get(keyOf(path));
    if (!file || texts.has(file)) return file && texts.get(file);
    const decoder = new TextDecoder();
    let text = '';
    const add = (chunk: Uint8Array): void => {
      refuseLargeFile(name, (unpacked += chunk.length), ' when unpacked');
      text += decoder.decode(chunk, { stream: true });
    };
    const [{ packed, isStored }, inflater] = [file, new Inflate(add)];
    if (isStored) add(packed);
    else
      for (let at = 0; at < packed.length; at += CHUNK)
        inflater.push(packed.subarray(at, at + CHUNK), at + CHUNK >= packed.length);
    texts.set(file, text);
    return text;
  };
}

export type Attributes = Partial<Record<string, string>>;

interface Visitor {
  open?(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The parser's own decoding cuts off characters beyond the basic plane. */
const decoded = (text: string): string =>
  text.replace(/&(?:#(x[\da-f]+|\d+)|(\w+));/gi, (whole, code?: string, entity = '') =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[entity as string] ?? whole),
  );

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Tags and attributes come without their prefixes, which each program chooses for itself. */
export function walk(xml: string | undefined, visitor: Visitor): void {
  if (!xml) return;
  const parser = new Parser();
  parser.on('openTag', (tag, raw) =>
    visitor.open?.(unprefixed(tag), () =>
      Object.fromEntries(Object.entries(raw()).map(([key, value]) => [unprefixed(key), decoded(value)])),
    ),
  );
  parser.on('closeTag', (tag) => visitor.close?.(unprefixed(tag)));
  parser.on('text', (text) => visitor.text?.(decoded(text)));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.parse(xml);
}

/** The attributes of every element with this tag. */
export function elements(xml: string | undefined, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  walk(xml, {
    open(tag, attributes) {
      if (tag === wanted) found.push(attributes());
    },
  });
  return found;
}
