import type { ErrorRequestHandler } from 'express';
import { InputError, type StudyKey } from '../input-error.js';
import { LARGEST_FILE } from '../tables/limits.js';

export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export interface ErrorBody {
  code: string;
  message: string;
  /** For a refusal of one value: where it is in the study, and the message without that place. */
  key?: StudyKey;
  reason?: string;
}

/** No stack trace or path of the server's ever goes into an answer. */
export function describeError(error: unknown): { status: number; error: ErrorBody } {
  if (error instanceof InputError) {
    return {
      status: 422,
      error: { code: 'refused', message: error.message, ...(error.key && { key: error.key, reason: error.reason }) },
    };
  }
  if (error instanceof HttpError) return { status: error.status, error: { code: error.code, message: error.message } };
  const { status = 500 } = error as { status?: number };
  if (status === 413) {
    return {
      status,
      error: { code: 'too-large', message: `The request is over the limit of ${LARGEST_FILE / 1024 / 1024} MB.` },
    };
  }
  if (status < 500) return { status, error: { code: 'bad-request', message: 'The request could not be read.' } };
  console.error(error);
  return { status: 500, error: { code: 'failed', message: 'The server failed. Its terminal says why.' } };
}

export const answerError: ErrorRequestHandler = (thrown, _request, response, _next) => {
  const { status, error } = describeError(thrown);
  if (status === 503) response.set('Retry-After', '5');
  if (response.headersSent) response.end();
  else response.status(status).json({ error });
};
