/** What a PDF needs of its platform. The typeface has Greek and Cyrillic, and charts use it too, so that nothing depends on the machine's fonts. */
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import pdfmake from 'pdfmake';
import type { TDocumentDefinitions } from 'pdfmake/interfaces.js';

const [normal, bold] = ['Regular', 'Medium'].map((weight) =>
  createRequire(import.meta.url).resolve(`pdfmake/fonts/Roboto/Roboto-${weight}.ttf`),
);
pdfmake.setFonts({ Roboto: { normal, bold, italics: normal, bolditalics: bold } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => path === normal || path === bold);
for (const path of [normal, bold]) GlobalFonts.registerFromPath(path, 'Report');

export const typeface: Uint8Array = readFileSync(normal);

export const print = (document: TDocumentDefinitions): Promise<Uint8Array> => pdfmake.createPdf(document).getBuffer();

/** A JPEG, as a data URL, of what `draw` leaves on a canvas. `draw` returns a way to clean up. */
export async function picture(
  width: number,
  height: number,
  draw: (canvas: HTMLCanvasElement) => () => void,
): Promise<string> {
  const canvas = createCanvas(width, height);
  const cleanUp = draw(canvas as unknown as HTMLCanvasElement);
  const image = canvas.toDataURL('image/jpeg', 0.92);
  cleanUp();
  return image;
}
