import { ASSETS } from './report-assets.js';
import { render } from 'preact-render-to-string';
import { embedded, type Report } from './report.js';
import { ReportView } from './view/report.js';

/** One file that needs no network. Its text and tables stand without script; its charts and controls need it. */
export function renderHtml(report: Report): string {
  const { script, source, style } = ASSETS;
  const raw = (content: string): { dangerouslySetInnerHTML: { __html: string } } => ({
    dangerouslySetInnerHTML: { __html: content },
  });
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          http-equiv="Content-Security-Policy"
          content={`default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${source}`}
        />
        <title>{`${report.findings.title}: ${report.findings.subtitle}`}</title>
        <link rel="icon" href="data:," />
        <style {...raw(style)} />
      </head>
      <body>
        <div id="root">
          <ReportView report={report} />
        </div>
        <script id="report" type="application/json" {...raw(embedded(report))} />
        <script {...raw(script)} />
      </body>
    </html>
  );
  return `<!doctype html>\n${render(page)}\n`;
}
