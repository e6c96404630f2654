import { decodedAs } from './encodings.js';
import { InputError } from '../input-error.js';

export interface Decoded {
  text: string;
  /** Set where nothing in the file marks its encoding. */
  guessed?: string;
}

/** Bytes to text: by the mark at their start, else as UTF-8 if they are valid, else by their look. */
export function decode(bytes: Uint8Array, encoding?: string): Decoded {
  const as = (name: string): string => {
    const text = decodedAs(bytes, name);
    if (text !== undefined) return text;
    throw new InputError('is not a known encoding: try utf-8, windows-1251 or windows-1252', 'read.encoding');
  };
  const wide = utf16Order(bytes);
  if (wide) return { text: as(wide) };
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (encoding !== undefined && !marked) return { text: as(encoding) };
  // Text in a one-byte code page almost never forms valid UTF-8 sequences, so a stray bad byte does not outweigh them.
  const text = new TextDecoder().decode(bytes);
  const broken = text.match(/\ufffd/g)?.length ?? 0;
  if (marked || broken === 0 || (text.match(/[^\p{ASCII}\ufffd]/gu)?.length ?? 0) > 2 * broken) return { text };
  const guessed = looksCyrillic(bytes) ? 'windows-1251' : 'windows-1252';
  return { text: as(guessed), guessed };
}

/** Without a mark, UTF-16 shows in the zero that goes with every digit and separator. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 4000);
  const zeros = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(...zeros) < head.length / 8 || Math.min(...zeros) > Math.max(...zeros) / 10) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Cyrillic letters fill whole words with high bytes; accented Latin ones stand among plain letters. */
function looksCyrillic(bytes: Uint8Array): boolean {
  const isPlainLetter = (byte = 0): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
  let balance = 0;
  bytes.forEach((byte, i) => {
    if (byte < 0xc0) return;
    if (isPlainLetter(bytes[i - 1]) || isPlainLetter(bytes[i + 1])) balance--;
    else if (bytes[i + 1] >= 0xc0) balance++;
  });
  return balance > 0;
}
