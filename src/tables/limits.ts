import { InputError } from '../input-error.js';

export const LARGEST_FILE = 20 * 1024 * 1024;

/** Counting the empty cells within a sheet's extent, which have to be laid out too. */
export const MOST_CELLS = 5_000_000;

export function refuseLargeFile(name: string, bytes: number, state = ''): void {
  if (bytes <= LARGEST_FILE) return;
  throw new InputError(
    `${name} is over the limit of ${LARGEST_FILE / 1024 / 1024} MB a file${state}. Save only the rows and columns that are needed.`,
  );
}
