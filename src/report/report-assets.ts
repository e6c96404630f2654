/** The script and the style that every HTML report carries. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

/** A script as it can stand inside a page, with the source that a content security policy allows it by. */
export function inlined(code: string): { script: string; source: string } {
  const script = code.replace(/<(\/script|!--)/gi, '\\x3c$1');
  return { script, source: `'sha256-${createHash('sha256').update(script).digest('base64')}'` };
}

const asset = (name: string): string =>
  readFileSync(new URL(`../../dist/browser/report/${name}`, import.meta.url), 'utf8');

export const ASSETS = { ...inlined(asset('report.js')), style: asset('report.css') };
