import type { Answer } from '../analyses/answer.js';
import { InputError } from '../input-error.js';
import type { ReportFormat } from '../report/report.js';
import type { Progress } from '../runner.js';
import type { Example } from '../server/examples.js';
import type { ErrorBody } from '../server/http-error.js';
import { checkStudy } from '../study/check.js';
import type { StudyInput } from '../study/schema.js';
import { refuseLargeFile } from '../tables/limits.js';
import type { Table } from '../tables/table.js';

export interface JobControl {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

function errorFrom({ message, key, reason }: ErrorBody): Error {
  return new InputError(reason ?? message, key);
}

async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, init).catch((error: unknown) => {
    throw init?.signal?.aborted
      ? error
      : new Error('The server does not answer. Start it again with "escapement serve"; your work is kept here.');
  });
  if (!response.ok) throw errorFrom(((await response.json()) as { error: ErrorBody }).error);
  return response;
}

async function stream<T>(path: string, body: BodyInit, control?: JobControl): Promise<T> {
  const response = await request(path, {
    method: 'POST',
    body,
    signal: control?.signal,
    headers: { Accept: 'application/x-ndjson' },
  });
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    const lines = (rest + part.value).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) {
      const { progress, result, error } = JSON.parse(line) as { progress?: Progress; result: T; error?: ErrorBody };
      if (error) throw errorFrom(error);
      if (!progress) return result;
      control?.onProgress(progress);
    }
  }
  throw new Error('The server stopped before it had answered.');
}

export async function postStudy<T>(path: string, study: StudyInput, control: JobControl): Promise<T> {
  checkStudy({ ...study, data: undefined });
  return stream(path, JSON.stringify(study), control);
}

export function fetchAnswer<Result>(analysis: string, study: StudyInput, control: JobControl): Promise<Answer<Result>> {
  return postStudy(`/page/${analysis}`, study, control);
}

export async function fetchResult<Result>(analysis: string, study: StudyInput, control: JobControl): Promise<Result> {
  return (await fetchAnswer<Result>(analysis, study, control)).result;
}

export async function fetchTables(content: Blob, name: string, encoding?: string): Promise<Table[]> {
  refuseLargeFile(name, content.size);
  return stream(`/api/tables?name=${encodeURIComponent(name)}${encoding ? `&encoding=${encoding}` : ''}`, content);
}

export async function fetchReport(
  analysis: string,
  study: StudyInput,
  format: ReportFormat,
  signal: AbortSignal,
): Promise<Blob> {
  return (
    await request(`/api/${analysis}/report?format=${format}`, { method: 'POST', body: JSON.stringify(study), signal })
  ).blob();
}

export async function fetchExamples(): Promise<Example[]> {
  return (await request('/page/examples')).json() as Promise<Example[]>;
}
