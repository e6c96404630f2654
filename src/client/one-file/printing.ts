import { dataUrl } from '../../report/data-url.js';

/** Stands in for report/printing.ts, in a worker. */
import pdfmake from 'pdfmake/build/pdfmake.js';
import medium from 'pdfmake/fonts/Roboto/Roboto-Medium.ttf?inline';
import regular from 'pdfmake/fonts/Roboto/Roboto-Regular.ttf?inline';
import type * as InNode from '../../report/printing.js';

const [normal, bold] = [regular, medium].map((url) => url.slice(url.indexOf(',') + 1));
const bytesOf = (base64: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
pdfmake.addVirtualFileSystem({ normal, bold });
pdfmake.setFonts({ Roboto: { normal: 'normal', bold: 'bold', italics: 'normal', bolditalics: 'bold' } });

const { fonts } = globalThis as unknown as { fonts: Set<FontFace> };
const faces = [normal, bold].map(
  (base64, k) => new FontFace('Report', bytesOf(base64), { weight: k > 0 ? 'bold' : 'normal' }),
);
for (const face of faces) fonts.add(face);

export const typeface: typeof InNode.typeface = bytesOf(normal);

export const print: typeof InNode.print = (document) => pdfmake.createPdf(document).getBuffer();

export const picture: typeof InNode.picture = async (width, height, draw) => {
  await Promise.all(faces.map((face) => face.load()));
  const canvas = new OffscreenCanvas(width, height);
  const cleanUp = draw(canvas as unknown as HTMLCanvasElement);
  const image = await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.92 });
  cleanUp();
  return dataUrl('image/jpeg', new Uint8Array(await image.arrayBuffer()));
};
