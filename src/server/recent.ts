import { createHash } from 'node:crypto';
import type { JobPool } from './pool.js';

const MOST_ANSWERS = 12;
/** In characters. */
const LONGEST_ANSWER = 4e6;

/** Keeps the latest answers to the page, so that a reload or a second tab waits for nothing. A study has one answer. */
export function remembering(pool: Pick<JobPool, 'run'>): JobPool['run'] {
  const answers = new Map<string, string | Uint8Array>();
  return async (job, left, onProgress) => {
    if (!job.page) return pool.run(job, left, onProgress);
    const { body, ...asked } = job;
    const key = createHash('sha256').update(JSON.stringify(asked)).update(body).digest('base64');
    const answer = answers.get(key) ?? (await pool.run(job, left, onProgress));
    answers.delete(key);
    if (answer.length <= LONGEST_ANSWER) answers.set(key, answer);
    if (answers.size > MOST_ANSWERS) answers.delete([...answers.keys()][0]);
    return answer;
  };
}
