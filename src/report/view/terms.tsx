import type { JSX } from 'preact';
import { meaningOf, splitTerms } from '../glossary.js';

/** Text in which the first use of each of the field's words explains itself, on hover and on focus. */
export function Explained({ text }: { text: string }): JSX.Element {
  const pieces = splitTerms(text);
  const isFirstUse = (piece: string, i: number): boolean => i % 2 === 1 && pieces.indexOf(piece) === i;
  return (
    <>
      {pieces.map((piece, i) =>
        isFirstUse(piece, i) ? (
          <span class="term" tabIndex={0} data-meaning={meaningOf(piece)}>
            {piece}
          </span>
        ) : (
          piece
        ),
      )}
    </>
  );
}
