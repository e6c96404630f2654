import { createContext, type JSX } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { chartConfig, ChartJs, type Point } from '../report/chart-config.js';
import type { Chart } from '../report/findings.js';
import { INK } from '../report/palette.js';
import { download } from './download.js';

export interface ChartSettings {
  singleFutures?: boolean;
  /** Called with the point nearest to a click on a chart that is `pickable`. */
  onPick?: (point: Point) => void;
}

export const ChartControls = createContext<ChartSettings>({});

ChartJs.defaults.font.family = 'system-ui, sans-serif';

const PICTURE = { width: 900, height: 520, title: 36 };

/** Drawn afresh, so that its size is not the screen's. */
function savePicture(chart: Chart, singleFutures: boolean): void {
  const { width, height, title } = PICTURE;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const config = chartConfig(chart, singleFutures);
  const padding = { ...(config.options?.layout?.padding as object), top: title };
  const drawn = new ChartJs(canvas, {
    ...config,
    options: { ...config.options, layout: { padding }, responsive: false, devicePixelRatio: 2 },
  });
  const context = drawn.ctx;
  Object.assign(context, { font: 'bold 15px system-ui, sans-serif', fillStyle: INK, textAlign: 'left' }).fillText(
    chart.title,
    10,
    22,
  );
  Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: '#fff' }).fillRect(
    0,
    0,
    width,
    height,
  );
  canvas.toBlob((picture) => picture && download(picture, chart.title, '.png'));
  drawn.destroy();
}

export function ChartCanvas({ chart }: { chart: Chart }): JSX.Element {
  const { singleFutures = false, onPick } = useContext(ChartControls);
  const canvas = useRef<HTMLCanvasElement>(null);
  const drawn = useRef<ChartJs | undefined>(undefined);

  // Findings are made afresh on every change, so a chart is drawn again only if what it shows differs.
  useLayoutEffect(() => {
    const config = chartConfig(chart, singleFutures);
    if (drawn.current) {
      Object.assign(drawn.current, { data: config.data, options: config.options });
      drawn.current.update();
    } else if (canvas.current) {
      drawn.current = new ChartJs(canvas.current, config);
    }
  }, [JSON.stringify(chart), singleFutures]);
  useEffect(() => () => drawn.current?.destroy(), []);

  const isPickable = chart.pickable && onPick !== undefined;
  const pick = (event: MouseEvent): void => {
    const hits =
      drawn.current?.getElementsAtEventForMode(
        event,
        chart.kind === 'heat map' ? 'point' : 'nearest',
        { intersect: chart.kind === 'heat map' },
        false,
      ) ?? [];
    const points = hits.map(
      ({ datasetIndex, index }) => drawn.current?.data.datasets[datasetIndex].data[index] as Point,
    );
    const point = points.find(({ value }) => chart.kind === 'plot' || value !== undefined);
    if (point) onPick?.(point);
  };
  return (
    <>
      <canvas
        ref={canvas}
        role="img"
        aria-label={`${chart.title}: ${chart.y.label} against ${chart.x.label}`}
        class={isPickable ? 'pickable' : undefined}
        onClick={isPickable ? pick : undefined}
      />
      <button
        class="save"
        aria-label={`Save as a picture: ${chart.title}`}
        onClick={() => savePicture(chart, singleFutures)}
      >
        Save
      </button>
    </>
  );
}
