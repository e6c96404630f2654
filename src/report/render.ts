import { type Report, type ReportFormat } from './report.js';

type Warn = (warning: string) => void;

/** Each writer is loaded only when it is needed: the one for PDF takes longer to load than most analyses to run. */
const WRITERS: Record<ReportFormat, (report: Report, warn?: Warn) => Promise<Uint8Array | string>> = {
  html: async (report) => (await import('./html.js')).renderHtml(report),
  pdf: async (report, warn) => (await import('./pdf.js')).renderPdf(report, warn),
  xlsx: async (report) => (await import('./workbook.js')).renderXlsx(report),
  csv: async (report) => (await import('./csv.js')).renderCsv(report),
};

export async function renderReport(report: Report, format: ReportFormat, warn?: Warn): Promise<Uint8Array> {
  const content = await WRITERS[format](report, warn);
  return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}
