import { Document, isScalar, visit } from 'yaml';
import { DEFAULT_SEED } from '../analyses/result.js';
import { tablesOf } from '../study/data.js';
import { savedStudy } from '../study/save.js';
import type { Study } from '../study/schema.js';
import { tableName } from '../tables/sheet.js';
import { VERSION } from '../version.js';
import { STUDY_FILE, type Report, type ReportFormat } from './report.js';

type Warn = (warning: string) => void;

/** Each writer is loaded only when it is needed: the one for PDF takes longer to load than most analyses to run. */
const WRITERS: Record<ReportFormat, (report: Report, warn?: Warn) => Promise<Uint8Array | string>> = {
  html: async (report) => (await import('./html.js')).renderHtml(report),
  pdf: async (report, warn) => (await import('./pdf.js')).renderPdf(report, warn),
  xlsx: async (report) => (await import('./spreadsheet.js')).renderXlsx(report),
  csv: async (report) => (await import('./spreadsheet.js')).renderCsv(report),
};

export async function renderReport(report: Report, format: ReportFormat, warn?: Warn): Promise<Uint8Array> {
  const content = await WRITERS[format](report, warn);
  return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}

export function provenanceOf(command: string, study: Study): Report['provenance'] {
  const outline = study.data ? { ...study, data: tablesOf(study).map(tableName) } : study;
  return {
    sentence: `Made by Escapement ${VERSION} with seed ${study.seed ?? DEFAULT_SEED}. “escapement ${command} ${STUDY_FILE}” gives the same numbers.`,
    study: savedStudy(study),
    outline: compactYaml(outline),
  };
}

/** Lists and maps of plain values go on one line. */
function compactYaml(value: object): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Seq: (_, list) => void (list.flow = list.items.every(isScalar)),
    Map: (_, map, path) => void (map.flow = path.length > 1 && map.items.every((pair) => isScalar(pair.value))),
  });
  return document.toString({ lineWidth: 100 });
}
