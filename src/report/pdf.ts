import pdfmake from 'pdfmake';
import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces.js';
import { capitalised, listed } from '../format.js';
import { range } from '../numerics/sequences.js';
import { chartImage, fontPath } from './chart-image.js';
import type { Block, Chart, Findings, Panels, Table } from './findings.js';
import { termsUsed } from './glossary.js';
import { ACCENT, INK, MUTED, RULE, TONES } from './palette.js';
import { STUDY_FILE, type Report } from './report.js';
import { cellShade, cellText, isNumeric, panelColumns } from './tables.js';
import { inTypeface } from './typeface.js';

/** In points, on A4. */
const MARGIN = 45;
const WIDTH = 595 - 2 * MARGIN;
/** Charts are laid out larger than they print, which brings their lettering down to that of the text. */
const ZOOM = 1.5;
/** A longer table may run over a page break. */
const ROWS_KEPT_TOGETHER = 18;

const LACKING = 'The typeface of the PDF lacks some characters, which are shown as “?”. The HTML report has them.';

const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : line === 1 ? 0.8 : 0.4),
  vLineWidth: () => 0,
  hLineColor: (line) => (line === 1 ? INK : RULE),
  paddingTop: () => 2.5,
  paddingBottom: () => 2.5,
};

const [normal, bold] = [fontPath('Regular'), fontPath('Medium')];
pdfmake.setFonts({ Roboto: { normal, bold, italics: normal, bolditalics: bold } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => path === normal || path === bold);

export async function renderPdf(report: Report, warn?: (warning: string) => void): Promise<Uint8Array> {
  const { shown, lacking } = inTypeface({ findings: report.findings, outline: report.provenance.outline }, normal);
  const provenance = { ...report.provenance, outline: shown.outline };
  const findings =
    lacking.length > 0 ? { ...shown.findings, warnings: [LACKING, ...shown.findings.warnings] } : shown.findings;
  if (lacking.length > 0) warn?.(`${LACKING} They are ${listed(lacking, 'and', 8)}.`);
  const terms = termsUsed(findings);
  const caveats = [...findings.caveats.slice(1), ...findings.warnings];
  const sections = [
    ...(caveats.length > 0 ? [section('Also keep in mind', [{ ul: caveats, style: 'paragraph' }])] : []),
    ...findings.sections.map(({ heading, blocks }) =>
      section(
        heading,
        blocks.flatMap((block) => contentOf(block)),
      ),
    ),
    ...(terms.length > 0
      ? [
          section(
            'Terms',
            terms.map(([term, meaning]) => ({
              text: [{ text: `${capitalised(term)}. `, bold: true }, meaning],
              margin: [0, 0, 0, 2],
            })),
          ),
        ]
      : []),
    section('To reproduce this', [
      { text: `${provenance.sentence} That file is attached to this PDF.`, style: 'paragraph' },
      { text: provenance.outline, fontSize: 8, color: MUTED, preserveLeadingSpaces: true },
    ]),
  ];
  const pdf = pdfmake.createPdf({
    info: { title: `${findings.title}: ${findings.subtitle}`, creator: 'Escapement' },
    pageSize: 'A4',
    pageMargins: [MARGIN, 40, MARGIN, 46],
    defaultStyle: { fontSize: 9.5, color: INK, lineHeight: 1.12 },
    styles: {
      heading: { fontSize: 14, bold: true, color: ACCENT, margin: [0, 10, 0, 6] },
      title: { fontSize: 10, bold: true, margin: [0, 2, 0, 3] },
      note: { fontSize: 8, color: MUTED, margin: [0, 3, 0, 0] },
      paragraph: { margin: [0, 0, 0, 8] },
    },
    footer: (page, pages) => ({
      columns: [findings.title.slice(0, 100), { text: `${page} of ${pages}`, alignment: 'right', width: 60 }],
      style: 'note',
      margin: [MARGIN, 14, MARGIN, 0],
    }),
    files: {
      study: {
        src: `data:application/json;base64,${Buffer.from(provenance.study).toString('base64')}`,
        name: STUDY_FILE,
      },
    },
    content: [...firstPage(findings), { stack: sections.flat(), pageBreak: 'before' }],
  });
  return pdf.getBuffer();
}

function firstPage({ title, subtitle, answer: [lead, ...rest], figures, decision, caveats }: Findings): Content[] {
  const tiles = figures.map(({ label, value, tone }) => ({
    stack: [
      { text: label, fontSize: 8, color: MUTED },
      { text: value, fontSize: 14, bold: true, color: tone ? TONES[tone] : INK },
    ],
  }));
  const caveat = {
    text: [{ text: 'Keep in mind. ', bold: true }, caveats[0]],
    fillColor: '#fdf6e6',
    margin: [6, 4, 6, 4] as [number, number, number, number],
  };
  return [
    { text: title, fontSize: 20, bold: true },
    { text: capitalised(subtitle), color: MUTED, margin: [0, 0, 0, 8] },
    { text: lead, fontSize: 13, bold: true, color: ACCENT, style: 'paragraph' },
    ...(tiles.length > 0 ? [{ columns: tiles, columnGap: 8, style: 'paragraph' }] : []),
    { stack: rest.map((text) => ({ text, margin: [0, 0, 0, 2.5] })), style: 'paragraph' },
    ...(caveats.length > 0
      ? [{ table: { widths: ['*'], body: [[caveat]] }, layout: 'noBorders', style: 'paragraph' }]
      : []),
    ...decision.flatMap((block) => contentOf(block, 195)),
  ];
}

/** A heading is kept on the page of what follows it, unless that is itself free to break. */
function section(heading: string, [first, ...rest]: Content[]): Content[] {
  const title = { text: heading, style: 'heading' };
  const isLong = typeof first === 'object' && 'unbreakable' in first && !first.unbreakable;
  if (isLong) return [{ ...title, pageBreak: 'before' }, first, ...rest];
  return [{ stack: [title, first], unbreakable: true }, ...rest];
}

function contentOf(block: Block, height = 215): Content[] {
  if (block.kind === 'text') return [{ text: block.text, style: 'paragraph' }];
  if (block.kind === 'list') return [{ ul: block.items, style: 'paragraph' }];
  if (block.kind === 'table') return [tableContent(block)];
  const rows =
    block.kind === 'panels'
      ? panelRows(block)
      : [image(block, WIDTH, block.kind === 'heat map' ? 1.15 * height : height)];
  // Two rows of small charts fit any page, and are read together.
  return (rows.length === 2 ? [{ stack: rows }] : rows).map((row, i, all) => {
    const isLast = i === all.length - 1;
    const stack = [
      i === 0 ? { text: block.title, style: 'title' } : [],
      row,
      isLast && block.caption ? { text: block.caption, style: 'note' } : [],
    ];
    return { stack, unbreakable: true, margin: [0, 0, 0, isLast ? 10 : 2] };
  });
}

function image(chart: Chart, width: number, height: number): Content {
  return { image: chartImage(chart, ZOOM * width, ZOOM * height), width };
}

function panelRows(panels: Panels): Content[] {
  const across = panelColumns(panels);
  const width = WIDTH / across - 4;
  return range(Math.ceil(panels.charts.length / across)).map((row) => ({
    columnGap: 6,
    columns: panels.charts.slice(row * across, (row + 1) * across).map((chart) => ({
      width,
      stack: [
        { text: chart.title, fontSize: 8.5, bold: true, color: MUTED },
        image(chart, width, chart.kind === 'heat map' ? 190 : 140),
        chart.caption ? { text: chart.caption, style: 'note' } : [],
      ],
    })),
  }));
}

function tableContent(table: Table): Content {
  const alignment = (column: number): 'right' | 'left' => (isNumeric(table, column) ? 'right' : 'left');
  const header = table.columns.map(({ label }, column): TableCell => ({
    text: label,
    bold: true,
    alignment: alignment(column),
  }));
  const body = table.rows.map((cells, row) =>
    cells.map((_, column): TableCell => ({
      // A very long word would push the table off the page.
      text: cellText(table, row, column).replace(/\S{28}(?=\S)/g, '$& '),
      alignment: alignment(column),
      bold: row === table.highlight,
      fillColor: cellShade(table, row, column),
    })),
  );
  const lengths = table.columns.map((_, column) =>
    Math.max(...body.map((_cells, row) => cellText(table, row, column).length)),
  );
  const widths = lengths.map((length, column) =>
    length === Math.max(...lengths) && !isNumeric(table, column)
      ? '*'
      : isNumeric(table, column)
        ? Math.min(62, WIDTH / lengths.length - 9)
        : 'auto',
  );
  return {
    stack: [
      { text: table.title, style: 'title' },
      {
        table: { headerRows: 1, keepWithHeaderRows: 1, dontBreakRows: true, widths, body: [header, ...body] },
        layout: RULED,
        fontSize: lengths.length > 8 ? 7 : 8.5,
      },
      table.note ? { text: table.note, style: 'note' } : [],
    ],
    unbreakable: body.length <= ROWS_KEPT_TOGETHER,
    margin: [0, 0, 0, 10],
  };
}
