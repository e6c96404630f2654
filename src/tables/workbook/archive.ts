/** The parts of a zipped document, and their XML. */
import { Unzip, UnzipInflate } from 'fflate';
import { Parser } from 'saxen';
import { refuseLargeFile } from '../limits.js';

/** Small enough that one chunk cannot unpack to much more than the limit. */
const CHUNK = 16 * 1024;

/** The text of a part by its path, in any letter case. */
export type Parts = (path: string) => string | undefined;

/** Measures what really unpacks, since the sizes that an archive declares may be false. */
export function unpack(bytes: Uint8Array, name: string): Parts {
  let unpacked = 0;
  const files = new Map<string, Uint8Array[]>();
  const keyOf = (path: string): string => path.replaceAll('\\', '/').toLowerCase();
  const archive = new Unzip((file) => {
    const chunks: Uint8Array[] = [];
    files.set(keyOf(file.name), chunks);
    file.ondata = (error, chunk) => {
      if (error) throw error;
      chunks.push(chunk);
      refuseLargeFile(name, (unpacked += chunk.length), ' when unpacked');
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK)
    archive.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
  return (path) => {
    const chunks = files.get(keyOf(path));
    return chunks && new TextDecoder().decode(Buffer.concat(chunks));
  };
}

export type Attributes = Partial<Record<string, string>>;

interface Visitor {
  open?(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Tags and attributes come without their prefixes, which each program chooses for itself. */
export function walk(xml: string | undefined, visitor: Visitor): void {
  if (!xml) return;
  const parser = new Parser();
  parser.on('openTag', (tag, raw, decode) =>
    visitor.open?.(unprefixed(tag), () =>
      Object.fromEntries(Object.entries(raw()).map(([key, value]) => [unprefixed(key), decode(value)])),
    ),
  );
  parser.on('closeTag', (tag) => visitor.close?.(unprefixed(tag)));
  parser.on('text', (text, decode) => visitor.text?.(decode(text)));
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
