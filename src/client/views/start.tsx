import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { stringify } from 'yaml';
import type { Example } from '../../server/examples.js';
import { parseStudy } from '../../study/parse.js';
import { openFiles } from '../files.js';
import { Group } from '../forms/fields.js';
import { examples, openStudy, previous, study } from '../state.js';
import { Reading } from './reading.js';

function FilePicker({ label, adding }: { label: string; adding?: boolean }): JSX.Element {
  const open = (input: HTMLInputElement): void => {
    void openFiles([...(input.files ?? [])], adding).then(() => (input.value = ''));
  };
  return (
    <label class="button">
      {label}
      <input class="unseen" type="file" multiple onChange={(event) => open(event.currentTarget)} />
    </label>
  );
}

export function ExampleButtons({ of }: { of: (example: Example) => boolean }): JSX.Element {
  return (
    <div class="examples">
      {examples.value.filter(of).map(({ name, analysis, study: example }) => (
        <button key={name} onClick={() => openStudy(example, analysis)}>
          {example.title ?? name}
        </button>
      ))}
    </div>
  );
}

/** For the keys that have no form. The data stay out of it, being too long to edit here. */
function StudyText(): JSX.Element {
  const { data, ...rest } = study.value;
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();
  const apply = (): void => {
    try {
      if (draft !== undefined) study.value = { data, ...parseStudy(draft, 'The study') };
      setDraft(undefined);
      setError(undefined);
    } catch (thrown) {
      setError((thrown as Error).message);
    }
  };
  return (
    <Group title="Edit the open study as text" keys={[]}>
      <textarea
        aria-label="The study as YAML"
        class="code"
        rows={16}
        value={draft ?? stringify(rest)}
        onInput={(event) => setDraft(event.currentTarget.value)}
      />
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
      <button onClick={apply}>Apply</button>
    </Group>
  );
}

export function StartView(): JSX.Element {
  const [pasted, setPasted] = useState('');
  const hasData = study.value.data !== undefined;
  const earlier = previous.value;
  return (
    <div class="start">
      {hasData && <Reading />}
      <section class="drop">
        <h2>{hasData ? 'Other data' : 'Start from your own table'}</h2>
        <p>
          Drop a CSV file or a workbook anywhere on this page: years with catches and an index such as CPUE, or with
          spawners and recruits. A saved study opens the same way. Nothing leaves this computer.
        </p>
        <div class="actions">
          <FilePicker label="Choose files…" />
          {hasData && <FilePicker label="Add a file to these…" adding />}
          {earlier && <button onClick={() => openStudy(earlier.study, earlier.view)}>Back to the study before</button>}
        </div>
        <textarea
          aria-label="Paste a table"
          rows={3}
          placeholder="Or paste cells from a spreadsheet here, with their headers"
          value={pasted}
          onInput={(event) => setPasted(event.currentTarget.value)}
        />
        {pasted.trim() && (
          <button onClick={() => void openFiles([new File([pasted], 'pasted table')])}>Read the pasted table</button>
        )}
      </section>
      <section>
        <h2>Or open an example</h2>
        <ExampleButtons of={({ name }) => !name.includes('/')} />
        <Group title="One for each model" keys={[]}>
          <ExampleButtons of={({ name }) => name.includes('/')} />
        </Group>
        <StudyText />
      </section>
    </div>
  );
}
