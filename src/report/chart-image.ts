import { chartConfig, ChartJs } from './chart-config.js';
import type { Chart } from './findings.js';
import { picture } from './printing.js';

/** Pixels of the image to one of the layout: sharp in print. */
const DENSITY = 2.5;

ChartJs.defaults.font.family = 'Report';

/** A chart as a data URL, drawn with no page. */
export function chartImage(chart: Chart, width: number, height: number): Promise<string> {
  return picture(Math.round(width), Math.round(height), (canvas) => {
    const config = chartConfig(chart);
    const drawn = new ChartJs(canvas, {
      ...config,
      options: { ...config.options, responsive: false, devicePixelRatio: DENSITY },
    });
    // A JPEG goes into a PDF as it is, where a PNG is unpacked and packed again. It needs a white ground.
    const context = drawn.ctx;
    context.globalCompositeOperation = 'destination-over';
    context.fillStyle = '#fff';
    context.fillRect(0, 0, canvas.width, canvas.height);
    return () => drawn.destroy();
  });
}
