import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { createRequire } from 'node:module';
import { chartConfig, ChartJs } from './chart-config.js';
import type { Chart } from './findings.js';

/** Pixels of the image to one of the layout: sharp in print. */
const DENSITY = 2.5;

/** The PDF's own typeface, which has Greek and Cyrillic, so that charts do not depend on the machine's fonts. */
export function fontPath(weight: 'Regular' | 'Medium'): string {
  return createRequire(import.meta.url).resolve(`pdfmake/fonts/Roboto/Roboto-${weight}.ttf`);
}

GlobalFonts.registerFromPath(fontPath('Regular'), 'Report');
GlobalFonts.registerFromPath(fontPath('Medium'), 'Report');
ChartJs.defaults.font.family = 'Report';

/** A chart as a data URL, drawn without a browser. */
export function chartImage(chart: Chart, width: number, height: number): string {
  const canvas = createCanvas(Math.round(width), Math.round(height));
  const config = chartConfig(chart);
  const options = { ...config.options, responsive: false, devicePixelRatio: DENSITY };
  const drawn = new ChartJs(canvas as unknown as HTMLCanvasElement, { ...config, options });
  // A JPEG goes into a PDF as it is, where a PNG is unpacked and packed again. It needs a white ground.
  const context = canvas.getContext('2d');
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = '#fff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  const image = canvas.toDataURL('image/jpeg', 0.92);
  drawn.destroy();
  return image;
}
