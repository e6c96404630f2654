#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../input-error.js';
import { inert } from '../report/inert.js';
import { createProgram } from './program.js';

const REFUSED = 2;

// A reader that has seen enough, as `head` does, is no failure, and any report is still to be written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : REFUSED;
  } else if (error instanceof InputError) {
    process.stderr.write(`${inert(error.message)}${/[.?]$/.test(error.message) ? '' : '.'}\n`);
    process.exitCode = REFUSED;
  } else {
    throw error;
  }
}
