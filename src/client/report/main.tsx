import '../no-eval.js';
import '../styles/findings.css';
import '../styles/forms.css';
import { render } from 'preact';
import type { Report } from '../../report/report.js';
import { ChartDrawer } from '../../report/view/context.js';
import { ReportView } from '../../report/view/report.js';
import { ChartCanvas } from '../canvas.js';
import { MeetingReport } from './meeting.js';
import { WhatIf } from './what-if.js';

const report = JSON.parse(document.getElementById('report')?.textContent ?? '') as Report;
const root = document.getElementById('root') as HTMLElement;

root.replaceChildren();
render(
  <ChartDrawer.Provider value={ChartCanvas}>
    {report.room?.basis ? (
      <MeetingReport report={report} />
    ) : (
      <ReportView report={report}>{report.engine && <WhatIf engine={report.engine} />}</ReportView>
    )}
  </ChartDrawer.Provider>,
  root,
);
