import { create } from 'fontkit';
import { typeface } from './printing.js';

/** `value` with a question mark for each character that the font cannot draw, and those characters. */
export function inTypeface<T>(value: T): { shown: T; lacking: string[] } {
  const font = create(typeface);
  const lacking = new Set<string>();
  const drawable = (character: string): string => {
    if (font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)) return character;
    lacking.add(character);
    return '?';
  };
  const walk = (node: unknown): unknown => {
    if (typeof node === 'string') return node.normalize().replace(/\P{ASCII}/gu, drawable);
    if (typeof node !== 'object' || node === null) return node;
    return Array.isArray(node)
      ? node.map(walk)
      : Object.fromEntries(Object.entries(node).map(([key, item]) => [key, walk(item)]));
  };
  return { shown: walk(value) as T, lacking: [...lacking] };
}
