import { provenanceOf } from '../report/provenance.js';
import { renderReport } from '../report/render.js';
import type { ReportFormat } from '../report/report.js';
import type { ResultHeader } from '../report/results.js';
import { forReaders } from '../report/without-flags.js';
import type { Study } from '../study/schema.js';
import type { Analysis } from './analysis.js';

export interface Finished {
  analysis: Analysis;
  study: Study;
  result: ResultHeader;
}

/** The bytes of a report on a finished analysis. */
export async function reportOn(
  { analysis, study, result }: Finished,
  format: ReportFormat,
  warn?: (warning: string) => void,
): Promise<Uint8Array> {
  const engine = format === 'html' ? analysis.engine?.(study, result) : undefined;
  const provenance = provenanceOf(analysis.command?.name ?? analysis.name, analysis.toKeep?.(study, result) ?? study);
  const room = format === 'html' ? analysis.room?.(study, result) : undefined;
  return renderReport({ findings: forReaders(analysis.findings(result)), provenance, engine, room }, format, warn);
}
