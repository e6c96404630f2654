import { strToU8, unzipSync, Zip, ZipPassThrough, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { readTables } from '../../dist/index.js';
import { expectRefusal } from '../support/helpers.js';
import { read } from '../support/tables.js';

const zip = (parts) => zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])));

/** With single quotes, prefixes and paths that Excel would not use. */
function book(sheets, properties = '') {
  const each = (write) => sheets.map(write).join('');
  return zip({
    'xl/workbook.xml': `<x:workbook>${properties}${each(({ state = 'visible' }, k) => `<x:sheet name='S${k}' state='${state}' r:id='i${k}'/>`)}</x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(({ kind = 'worksheet' }, k) => `<Relationship Id='i${k}' Type='a/${kind}' Target='/odd/${k}.xml'/>`)}</Relationships>`,
    'xl/styles.xml': "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
    ...Object.fromEntries(sheets.map(({ rows = '' }, k) => [`odd/${k}.xml`, `<x:worksheet>${rows}</x:worksheet>`])),
  });
}

const cell = (value) => {
  if (typeof value === 'number') return `<c><v>${value}</v></c>`;
  if (value.startsWith('<')) return value;
  return value.startsWith('#') ? `<c t='e'><v>${value}</v></c>` : `<c t='inlineStr'><is><t>${value}</t></is></c>`;
};
const rowsOf = (rows) => rows.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('');
const ROWS = [
  ['year', 'catch', 'cpue'],
  [2001, 5, 9],
  [2002, 6, 7],
  [2003, 7, 4],
  [2004, 8, 5],
];
const withCell = (column, value) => book([{ rows: rowsOf(ROWS.with(2, ROWS[2].with(column, value))) }]);

test('cells are those that another reader finds', async () => {
  const date = { value: new Date(Date.UTC(2024, 1, 29)), type: Date, format: 'dd/mm/yyyy' };
  const bytes = await writeWorkbook([
    ['a & <b>', null, 'Щука'],
    [],
    [1e-7, date, { value: 0.25, format: '0%' }],
    [true, -3, 'x'],
  ]).toBuffer();
  const [{ data }] = await readWorkbook(bytes);
  const plain = (value) => (value instanceof Date ? value.toISOString().slice(0, 10) : value === true ? 'true' : value);
  const [{ rows }] = await readTables(bytes, 'a.xlsx');
  expect(rows.map((cells) => [0, 1, 2].map((k) => cells[k] ?? null))).toEqual(data.map((cells) => cells.map(plain)));
});

test('dates count from 1904 where the workbook says so', async () => {
  const dateIn = async (properties) =>
    (await readTables(book([{ rows: "<row><c s='1'><v>36526</v></c></row>" }], properties), 'a'))[0].rows[0][0];
  expect([await dateIn(''), await dateIn("<workbookPr date1904='1'/>")]).toEqual(['2000-01-01', '2004-01-02']);
});

test('a failed formula is a named gap in an index, and is refused in a catch or a year', async () => {
  const { series, warnings } = await read(withCell(2, '#DIV/0!'));
  expect([series.indices[0].values[1], warnings]).toEqual([
    null,
    [expect.stringMatching(/#DIV\/0! in .*line 3, column "cpue"/)],
  ]);
  await expectRefusal(read(withCell(1, '#REF!')), /line 3, column "catch": "#REF!" is a formula that failed/);
  await expectRefusal(read(withCell(0, '#REF!')), /line 3, column "year": "#REF!" is not a year/);
  await expectRefusal(read(withCell(2, '<c><f>B3/D3</f></c>')), /"=B3\/D3" is a formula that was never calculated/);
});

test('a chart sheet is passed over, and a hidden sheet is read only if it is asked for', async () => {
  const bytes = book([
    { kind: 'chartsheet' },
    { state: 'veryHidden', rows: rowsOf(ROWS.with(1, [2001, 4, 9])) },
    { rows: rowsOf(ROWS) },
  ]);
  expect(await read(bytes)).toMatchObject({
    series: { catch: [5, 6, 7, 8] },
    warnings: [expect.stringMatching(/S1 is hidden/)],
  });
  expect((await read(bytes, { sheet: 'S1' })).series.catch[0]).toBe(4);
});

const ods = (rows) =>
  zip({
    mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
    'content.xml': `<d><t:table t:name="A">${rows}</t:table></d>`,
  });

test('an .ods file is read, with its repeated cells and without its comments', async () => {
  const cells = `<t:table-cell><o:annotation><x:p>no</x:p></o:annotation><x:p>a<x:s/>b</x:p></t:table-cell><t:table-cell t:number-columns-repeated="2" o:value="0.25"><x:p>25%</x:p></t:table-cell><t:table-cell o:date-value="2024-02-29"/><t:table-cell t:number-columns-repeated="16000"/>`;
  const bytes = ods(
    `<t:table-row t:number-rows-repeated="2">${cells}</t:table-row><t:table-row t:number-rows-repeated="1000000"><t:table-cell/></t:table-row>`,
  );
  expect((await readTables(bytes, 'a.ods'))[0].rows).toEqual(Array(2).fill(['a b', 0.25, 0.25, '2024-02-29']));
});

test.each([
  [book([{ rows: "<row><c r='A1'><v>1</v></c><c r='XFD100000'><v>1</v></c></row>" }]), /million cells/],
  [book([{ rows: "<row r='999999999'><c><v>1</v></c></row>" }]), /million cells/],
  [
    ods(
      '<t:table-row t:number-rows-repeated="1e9"><t:table-cell t:number-columns-repeated="9999" o:value="1"/></t:table-row>',
    ),
    /million cells/,
  ],
  [zip({ 'Index/Document.iwa': 'x' }), /Apple's Numbers/],
  [zip({ '_rels/.rels': '<r><Relationship Type="a/officeDocument" Target="xl/workbook.bin"/></r>' }), /binary .xlsb/],
  ['<html><table><tr><td>1</td></tr></table>', /is a web page/],
])('what cannot be read is named: %#', async (content, words) => {
  await expectRefusal(read(content), words);
});

test('a formula that was never calculated is not a catch of zero', () => {
  const rows = rowsOf(ROWS.with(2, [2002, '<c><f>SUM(E1:E3)</f><v>0</v></c>', 7]));
  return expectRefusal(
    read(book([{ rows }], "<calcPr fullCalcOnLoad='1'/>")),
    /line 3, column "catch".*never calculated/,
  );
});

test('escapes and characters beyond the basic plane come through', async () => {
  const [{ rows }] = await readTables(book([{ rows: rowsOf([['ann_x00e9_e &#x1F41F; 🐟']]) }]), 'a');
  expect(rows[0][0]).toBe('année 🐟 🐟');
});

test('a year that is merged over its lines stands in each', async () => {
  const rows = `${rowsOf([['year'], [2001], ['<c/>', 1]])}<mergeCells><mergeCell ref='A2:A3'/></mergeCells>`;
  expect((await readTables(book([{ rows }]), 'a'))[0].rows.map(([year]) => year)).toEqual(['year', 2001, 2001]);
});

test('an archive that was zipped as a stream is read', async () => {
  const chunks = [];
  const archive = new Zip((_, chunk) => chunks.push(chunk));
  for (const [path, bytes] of Object.entries(unzipSync(withCell(1, 6)))) {
    const part = new ZipPassThrough(path);
    archive.add(part);
    part.push(bytes, true);
  }
  archive.end();
  expect((await readTables(Buffer.concat(chunks), 'a'))[0].rows).toEqual(ROWS);
});
