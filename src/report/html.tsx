import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { render } from 'preact-render-to-string';
import { embedded, type Report } from './report.js';
import { ReportView } from './view/report.js';

function asset(name: string): Promise<string> {
  return readFile(new URL(`../../dist/browser/report/${name}`, import.meta.url), 'utf8');
}

/** One file that needs no network. Its text and tables stand without script; its charts and controls need it. */
export async function renderHtml(report: Report): Promise<string> {
  const [bundle, style] = await Promise.all([asset('report.js'), asset('report.css')]);
  const script = bundle.replace(/<(\/script|!--)/gi, '\\x3c$1');
  const hash = createHash('sha256').update(script).digest('base64');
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
          content={`default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'`}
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
