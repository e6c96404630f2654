import type { ComponentType, JSX } from 'preact';
import { modelOf } from '../models/catalogue.js';
import { checkStudy } from '../study/check.js';
import { savedStudy } from '../study/save.js';
import type { StudyInput } from '../study/schema.js';
import { dataKind, dataset } from './data.js';
import { download, showingErrors } from './files.js';
import { notice, opened, study, view } from './state.js';
import { CompareView } from './views/compare.js';
import { AdviseView, OptimizeView } from './views/optimize.js';
import { AllocateView, AllStocksView, CycleView, DepleteView, ExploreView, FitView } from './views/others.js';
import { RescueView } from './views/rescue.js';
import { ExampleButtons, StartView } from './views/start.js';

interface Tab {
  title: string;
  View: ComponentType;
  fits: (open: StudyInput) => unknown;
  /** What to say where the open study does not fit. */
  needs?: string;
}

const hasYears = ({ data }: StudyInput): boolean => data !== undefined && dataKind.value !== 'depletion';
const canBeFished = (open: StudyInput): unknown =>
  hasYears(open) || open.models || (open.model && modelOf(open.model).fishery);
const A_TABLE = 'a table of catches with an index, of spawners and recruits, or of an assessment at age';

function AnyFitView(): JSX.Element {
  const isMany = (dataset.value?.value?.stocks.length ?? 0) > 1 && study.value.read?.stock === undefined;
  return isMany ? <AllStocksView /> : <FitView />;
}

const TABS: Record<string, Tab> = {
  start: { title: 'Start', View: StartView, fits: () => true },
  advise: { title: 'Advice', View: AdviseView, fits: hasYears, needs: A_TABLE },
  compare: {
    title: 'Compare',
    View: CompareView,
    fits: canBeFished,
    needs: `${A_TABLE}, or a model that can be fished`,
  },
  optimize: {
    title: 'Optimise',
    View: OptimizeView,
    fits: canBeFished,
    needs: `${A_TABLE}, or a model that can be fished`,
  },
  rescue: {
    title: 'Rescue',
    View: RescueView,
    fits: (open) => hasYears(open) || (open.model && 'curve' in modelOf(open.model)),
    needs: `${A_TABLE}, or a model with one state`,
  },
  fit: { title: 'Fit', View: AnyFitView, fits: hasYears, needs: A_TABLE },
  cycle: {
    title: 'Cycle',
    View: CycleView,
    fits: ({ model }) => model?.type === 'ricker' || dataKind.value === 'spawner-recruit',
    needs: 'a table of spawners and recruits, or a Ricker model',
  },
  deplete: {
    title: 'Depletion',
    View: DepleteView,
    fits: () => dataKind.value === 'depletion',
    needs: 'a table of catch and effort by day or week within one season',
  },
  allocate: {
    title: 'Allocation',
    View: AllocateView,
    fits: ({ allocation }) => allocation,
    needs: 'stocks with quotas and fleets with catch rates; start from the example and edit it',
  },
  explore: { title: 'Explorer', View: ExploreView, fits: ({ model }) => model, needs: 'a model with its parameters' },
};

function saveStudy(): void {
  download(new Blob([savedStudy(checkStudy(study.value))], { type: 'application/json' }), study.value, '.json');
}

export function App(): JSX.Element {
  const { title, View, fits, needs } = TABS[view.value] ?? TABS.start;
  return (
    <>
      <header class="bar">
        <h1>
          <span class="brand">Escapement</span> {study.value.title}
        </h1>
        <button onClick={() => void showingErrors(saveStudy)}>Save study</button>
        <nav aria-label="Analyses">
          {Object.entries(TABS).map(([name, tab]) => (
            <button
              aria-current={name === view.value ? 'page' : undefined}
              class={tab.fits(study.value) ? undefined : 'idle'}
              onClick={() => (view.value = name)}
            >
              {tab.title}
            </button>
          ))}
        </nav>
      </header>
      <main>
        {notice.value && (
          <div class="status problem" role="alert">
            <span>{notice.value}</span>
            <button onClick={() => (notice.value = undefined)}>Close</button>
          </div>
        )}
        {fits(study.value) ? (
          <View key={`${view.value} ${opened.value}`} />
        ) : (
          <div class="start">
            <p class="lead">{`${title} needs ${needs}.`}</p>
            <p>Open your own under Start, or try an example:</p>
            <ExampleButtons of={({ analysis }) => analysis === (view.value === 'fit' ? 'advise' : view.value)} />
          </div>
        )}
      </main>
    </>
  );
}
