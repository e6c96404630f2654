import { createContext, type JSX } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { chartConfig, ChartJs, type Point } from '../report/chart-config.js';
import type { Chart } from '../report/findings.js';

export interface ChartSettings {
  singleFutures?: boolean;
  /** Called with the point nearest to a click on a chart that is `pickable`. */
  onPick?: (point: Point) => void;
}

export const ChartControls = createContext<ChartSettings>({});

ChartJs.defaults.font.family = 'system-ui, sans-serif';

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
    <canvas
      ref={canvas}
      role="img"
      aria-label={`${chart.title}: ${chart.y.label} against ${chart.x.label}`}
      class={isPickable ? 'pickable' : undefined}
      onClick={isPickable ? pick : undefined}
    />
  );
}
