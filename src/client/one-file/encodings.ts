/** Stands in for tables/encodings.ts. */
import type * as InNode from '../../tables/encodings.js';

export const decodedAs: typeof InNode.decodedAs = (bytes, encoding) => {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    return undefined;
  }
};
