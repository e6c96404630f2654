/** Advice that names a flag or a command is for a terminal. A page has a control for the same, and a reader of a report no use for it. */
import type { Block, Findings } from './findings.js';

const TERMINAL = /(^| )--[a-z]|"escapement \w+"|\bgoal\.from\b/;

export function withoutFlags(message: string): string {
  if (!TERMINAL.test(message)) return message;
  const sentences = message.replace(/[,;] or (use|name|choose|try) [^.]*--[^.]*/g, '').split(/(?<=\.) /);
  return sentences
    .filter((sentence, i) => i === 0 || !TERMINAL.test(sentence))
    .map((sentence) =>
      sentence.replace(
        /(^| )--([a-z][a-z-]*)/g,
        (_, space: string, name: string) => `${space}${name.replaceAll('-', ' ')}`,
      ),
    )
    .join(' ');
}

/** Only a table's sentences are touched, since its first column may hold the user's own names. */
function plainBlock(block: Block): Block {
  if (block.kind !== 'table') return block;
  return {
    ...block,
    rows: block.rows.map((cells) =>
      cells.map((cell, c) => (c > 0 && typeof cell === 'string' ? withoutFlags(cell) : cell)),
    ),
  };
}

export function forReaders(findings: Findings): Findings {
  return {
    ...findings,
    answer: findings.answer.map(withoutFlags),
    caveats: findings.caveats.map(withoutFlags),
    warnings: findings.warnings.map(withoutFlags),
    decision: findings.decision.map(plainBlock),
    sections: findings.sections.map((section) => ({ ...section, blocks: section.blocks.map(plainBlock) })),
  };
}
