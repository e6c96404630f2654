import iconv from 'iconv-lite';

/** Undefined where the encoding is not known. */
export function decodedAs(bytes: Uint8Array, encoding: string): string | undefined {
  return iconv.encodingExists(encoding) ? iconv.decode(Buffer.from(bytes), encoding) : undefined;
}
