import { refusalOf, type Attempt } from '../input-error.js';

export interface Call {
  module: string;
  name: string;
  input: unknown;
}

/** Runs one task of an analysis on another thread. */
export default async function work({ module, name, input }: Call): Promise<Attempt<unknown>> {
  const exported = (await import(module)) as Record<string, (input: unknown) => unknown>;
  try {
    return { value: await exported[name](input) };
  } catch (error) {
    return { refusal: refusalOf(error) };
  }
}
