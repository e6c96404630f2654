import { strFromU8 } from 'fflate';

export const dataUrl = (type: string, bytes: Uint8Array): string =>
  `data:${type};base64,${btoa(strFromU8(bytes, true))}`;
