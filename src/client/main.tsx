import './no-eval.js';
import './styles/findings.css';
import './styles/page.css';
import './styles/forms.css';
import { render } from 'preact';
import { ChartDrawer } from '../report/view/context.js';
import { fetchExamples } from './api.js';
import { App } from './app.js';
import { ChartCanvas } from './canvas.js';
import { openFiles, showingErrors } from './files.js';
import { examples, keepSaved, openStudy, restore } from './state.js';

const FIRST_EXAMPLE = 'sturgeon';

await showingErrors(async () => {
  const hasWork = await restore();
  examples.value = await fetchExamples();
  const first = examples.value.find(({ name }) => name === FIRST_EXAMPLE);
  if (first && !hasWork) openStudy(first.study, first.analysis);
});
keepSaved();

addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void openFiles([...event.dataTransfer.files]);
});

render(
  <ChartDrawer.Provider value={ChartCanvas}>
    <App />
  </ChartDrawer.Provider>,
  document.getElementById('root') as HTMLElement,
);
