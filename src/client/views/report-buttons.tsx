import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ReportFormat } from '../../report/report.js';
import { fetchReport } from '../api.js';
import { download } from '../download.js';
import { showingErrors } from '../files.js';
import { study } from '../state.js';

const FORMATS: [ReportFormat, string][] = [
  ['pdf', 'PDF'],
  ['html', 'HTML'],
  ['xlsx', 'Excel'],
  ['csv', 'CSV'],
];

export function ReportButtons({ analysis, ready }: { analysis: string; ready: boolean }): JSX.Element {
  const [writing, setWriting] = useState<AbortController>();
  const write = async (format: ReportFormat): Promise<void> => {
    const stop = new AbortController();
    const asked = study.value;
    setWriting(stop);
    try {
      download(
        await fetchReport(analysis, asked, format, stop.signal),
        asked.title ?? asked.read?.stock,
        `-${analysis}.${format}`,
      );
    } catch (error) {
      if (!stop.signal.aborted) throw error;
    } finally {
      setWriting(undefined);
    }
  };
  return (
    <div class="reports" role="group" aria-label="Report">
      <span>{writing ? 'Writing the report…' : 'Report'}</span>
      {writing ? (
        <button onClick={() => writing.abort()}>Cancel</button>
      ) : (
        FORMATS.map(([format, label]) => (
          <button
            class={format === 'pdf' ? 'primary' : undefined}
            disabled={!ready}
            onClick={() => void showingErrors(() => write(format))}
          >
            {label}
          </button>
        ))
      )}
    </div>
  );
}
