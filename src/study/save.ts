import { FORMAT, type Study } from './schema.js';

/** A study as one JSON file, its data included, with each row of a table on a line of its own. */
export function savedStudy(study: Study): string {
  const write = (value: unknown, indent: string): string => {
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    if (entries.every(([, item]) => typeof item !== 'object' || item === null)) return JSON.stringify(value);
    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    const lines = entries.map(
      ([key, item]) =>
        `${indent}  ${Array.isArray(value) ? '' : `${JSON.stringify(key)}: `}${write(item, `${indent}  `)}`,
    );
    return `${open}\n${lines.join(',\n')}\n${indent}${close}`;
  };
  const { data, ...rest } = study;
  return `${write({ format: FORMAT, ...rest, data }, '')}\n`;
}
