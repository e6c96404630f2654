/** Finds the vocabulary's words in a text. */
import { LANGUAGES, type Words } from './vocabulary.js';

export type Meaning = keyof Words;

const listIn = (words: Partial<Words>, meaning: Meaning): string[] => words[meaning]?.split(', ').filter(Boolean) ?? [];
const phrasesOf = (meanings: Meaning[]): string[] =>
  LANGUAGES.flatMap((words) => meanings.flatMap((meaning) => listIn(words, meaning)));
const patternOf = (phrases: string[]): string => `(?:${phrases.join('|').replaceAll('*', '\\S*')})`;

/** A pattern for any phrase with one of these meanings. */
export const either = (...meanings: Meaning[]): string => patternOf(phrasesOf(meanings));

export const anyWord = (pattern: string): RegExp => new RegExp(`(?:^| )(?:${pattern})(?= |$)`, 'u');
export const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`, 'u');

const PATTERNS = new Map<string, RegExp>();

export function mentions(words: string, ...meanings: Meaning[]): boolean {
  const key = meanings.join();
  const pattern = PATTERNS.get(key) ?? anyWord(either(...meanings));
  PATTERNS.set(key, pattern);
  return pattern.test(words);
}

export function without(words: string, pattern: string): string {
  return words.replace(new RegExp(anyWord(pattern), 'gu'), '').trim();
}

/** Lower-case words without accents. */
export function wordsOf(text: string): string {
  return text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replaceAll('ё', 'е')
    .replace(/[à-ž]/g, (letter) => letter.normalize('NFD')[0])
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

/** The place in the year, from 0, of the month or the season that the words name. */
export function placeIn(calendar: 'months' | 'seasons', words: string): number | undefined {
  if (!mentions(words, calendar)) return undefined;
  const places = LANGUAGES.map((language) =>
    listIn(language, calendar).findIndex((names) => anyWord(patternOf([names])).test(words)),
  );
  return places.find((place) => place >= 0);
}

const KNOWN = new Set(
  [...phrasesOf(Object.keys(LANGUAGES[0]) as Meaning[]), 'north south east west name code']
    .flatMap((phrase) => phrase.split(/[ |]/))
    .filter((word) => word.length > 2 || ['cv', 'se', 'sd', 'yr'].includes(word)),
);
const LONGEST_JOINED = 40;

/** Undefined unless the whole word is made of known ones, so that "catchability" is no catch. */
function piecesOf(word: string, maxPieces = 3): string[] | undefined {
  if (KNOWN.has(word)) return [word];
  for (let end = word.length - 2; maxPieces > 1 && end > 1; end--) {
    const rest = KNOWN.has(word.slice(0, end)) && piecesOf(word.slice(end), maxPieces - 1);
    if (rest) return [word.slice(0, end), ...rest];
  }
  return undefined;
}

/** Parts words that were run together, and numbers from words. No ordinary word has CPUE in it. */
export function parted(words: string): string {
  return words
    .replace(/(\p{L})(?=\d)/gu, '$1 ')
    .replace(/[cl]pue/g, ' $& ')
    .split(' ')
    .flatMap((word) => (word.length < LONGEST_JOINED && piecesOf(word)) || word)
    .filter(Boolean)
    .join(' ');
}
