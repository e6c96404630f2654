import { strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { expectNear, expectRefusal } from '../support/helpers.js';
import { read } from '../support/tables.js';

const CLEAN = 'year,catch,cpue\n1998,1200.5,2.5\n1999,980,2.25\n2000,15000,1.75\n';
const RUSSIAN =
  'Вылов по годам;;\r\n;;\r\nГод;Вылов, т;Улов на усилие\r\n1998;1 200,5;2,5\r\n1999;980;2,25\r\n2000;15 000;1,75\r\nИтого;17 180,5;\r\n';
const CELLS = [
  ['Year', 'Catch', 'CPUE'],
  [1998, 1200.5, 2.5],
  [1999, 980, 2.25],
  [2000, 15000, 1.75],
];
const SERIES = {
  kind: 'catch-index',
  years: [1998, 1999, 2000],
  catch: [1200.5, 980, 15000],
  indices: [{ values: [2.5, 2.25, 1.75, null] }],
};

describe('an ordinary file reads as the clean one', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
      'years with an exponent': CLEAN.replace('1999', '1.999E+03'),
      'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'UTF-16 with tabs': iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true }),
      'UTF-16 with no mark': iconv.encode(RUSSIAN, 'utf-16be'),
      'Russian in UTF-8': RUSSIAN,
      'Russian in Windows-1251': iconv.encode(RUSSIAN, 'windows-1251'),
      'French in Windows-1252': iconv.encode(
        'Année;Catch;CPUE\n1998;1.200,5;2,5\n1999;980;2,25\n2000;15.000;1,75',
        'windows-1252',
      ),
      'quoted thousands': 'year,catch,cpue\n1998,"1,200.5",2.5\n1999,980,2.25\n2000,"15,000",1.75',
      "Excel's sep line": `sep=;\n${CLEAN.replaceAll(',', ';')}`,
      spaces: CLEAN.replaceAll(',', '   '),
      'seasons, out of order': 'Index,SEASON,Landings (t)\n1.75,2000/01,15000\n2.5,1998/99,1200.5\n2.25,1999-2000,980',
      'a title that names columns, a line of units and a note': `Catch, effort and CPUE\n\n${CLEAN.replace('\n', '\n,t,kg/h\n')}\nSource: logbooks`,
      'a sum with no label': `${CLEAN},17180.5,`,
      'footnotes, and averages over spans of years': `${CLEAN.replace('2000,15000', '2000 (preliminary),15000*')}3-year average,5700,2\n1998-2000,5700,2`,
      'short seasons and a rate with a slash':
        'Season,Landings,Catch/day\n98/99,1200.5,2.5\n99/00,980,2.25\n00/01,15000,1.75',
      'columns that only look like data': CLEAN.replace(
        'cpue',
        'cpue,Catch limit,By-catch,CPUE LCL,Survey stations',
      ).replace(/5\n/g, '5,9,8,7,6\n'),
      sideways:
        'Name,Cod\nYear,1998,1999,2000\nCatch,1200.5,980,15000\nAbundance index,2.5,2.25,1.75\nM,0.2\nCAA 1998,1,2,3',
      'effort in place of an index':
        'year,catch,effort\n1998,1200.5,480.2\n1999,980,435.55555555555554\n2000,15000,8571.428571428571',
    }),
  )('%s', async (name, content) => {
    const { series } = await read(content);
    expect(series).toMatchObject({ ...SERIES, indices: [{}] });
    expectNear(series.indices[0].values.filter(Boolean), [2.5, 2.25, 1.75]);
  });

  test('a workbook, with a sheet of notes', async () => {
    const book = await writeWorkbook([
      { sheet: 'About', data: [['Compiled from logbooks']] },
      { sheet: 'Data', data: [[], ...CELLS] },
    ]).toBuffer();
    const { series, warnings } = await read({ 'stock.xlsx': book });
    expect(series).toMatchObject(SERIES);
    expect(warnings[0]).toMatch(/sheet About has no header/);
  });

  test('what was read as what, and what was left out, is stated', async () => {
    expect((await read(iconv.encode(RUSSIAN, 'windows-1251'))).reading).toEqual({
      stock: null,
      unit: 'т',
      tables: [
        {
          name: 'stock.csv',
          columns: [
            { header: 'Год', role: 'year' },
            { header: 'Вылов, т', role: 'catch' },
            { header: 'Улов на усилие', role: 'index' },
          ],
          rowsUsed: 3,
          leftOut: [
            { reason: 'above the header', lines: [1] },
            { reason: 'a total or an average', lines: [7] },
          ],
          notes: ['The text was read as windows-1251.'],
        },
      ],
    });
  });
});

describe('layouts', () => {
  test('three files: catches, indices named after fleets, and their errors', async () => {
    const { series } = await read({
      'catchSWO.csv': 'Yr,Total\n1,10\n2,20\n3,30\n4,40',
      'cpueSWO.csv': 'Yr,AA_LL,BB_LL\n1,,5\n2,3,4\n3,2,NA\n4,1,2',
      'seSWO.csv': 'Yr,AA_LL,BB_LL\n1,,0.5\n2,0.3,0.4\n3,0.2,-\n4,0.1,0.2',
    });
    expect(series.catch).toEqual([10, 20, 30, 40]);
    expect(series.indices).toEqual([
      { name: 'AA_LL', values: [null, 3, 2, 1, null], errors: [null, 0.3, 0.2, 0.1, null] },
      { name: 'BB_LL', values: [5, 4, null, 2, null], errors: [0.5, 0.4, null, 0.2, null] },
    ]);
  });

  test('an assessment export: catches over landings, and a last year with an index only', async () => {
    const { series } = await read(
      'Year,recruitment,low_SSB,SSB,catches,landings,discards,AssessmentYear\n2014,9,1,50,12,10,2,2017\n2015,8,1,60,13,11,2,2017\n2016,7,1,70,14,12,2,2017\n2017,6,1,80,NA,NA,NA,2017',
    );
    expect(series).toEqual({
      kind: 'catch-index',
      years: [2014, 2015, 2016],
      catch: [12, 13, 14],
      indices: [{ name: 'SSB', values: [50, 60, 70, 80] }],
    });
  });

  test('long tables: a stock is a species in a region, and a change of gear is a new index', async () => {
    const years = [1, 2, 3, 4, 5, 6];
    const lines = (header, line) =>
      [header, ...['North', 'South'].flatMap((region, k) => years.map((year) => line(region, k, year)))].join('\n');
    const files = {
      'landings.csv': lines(
        'Year,Region,Species,Landings (kt)',
        (region, k, year) => `${year},${region},Grey Cod,${10 * k + year}`,
      ),
      'survey.csv': lines(
        'species,region,gear,year,index,cv',
        (region, k, year) => `Grey Cod,${region},${year < 4 ? 'Old' : 'New'},${year},${100 * k + year},0.2`,
      ),
    };
    const { series, reading } = await read(files, { stock: 'cod south' });
    expect([reading.stock, series.catch[0]]).toEqual(['Grey Cod South', 11]);
    expect(series.indices).toMatchObject([
      { name: 'Old', values: [101, 102, 103, null, null, null, null] },
      { name: 'New', values: [null, null, null, 104, 105, 106, null] },
    ]);
    expectNear(series.indices[0].errors[0], Math.sqrt(Math.log(1.04)));
    await expectRefusal(read(files), /read.stock is needed.*2 stocks/);
    await expectRefusal(read(files, { stock: 'cod' }), /could be "Grey Cod North" and "Grey Cod South"/);
  });

  test('a brood table: ages are added up, and an incomplete brood is left out', async () => {
    const { series, reading } = await read(
      'yr,spawners,rec3,rec4,rec5\n2000,10,1,20,4\n2001,12,2,30,NA\n2002,9,NA,NA,NA',
    );
    expect(series).toMatchObject({ spawners: [10, 12, 9], recruits: [25, null, null], generation: 4 });
    expect(reading.tables[0].leftOut).toEqual([{ reason: 'a brood whose return is incomplete', lines: [3, 4] }]);
  });

  test('the days of a survey are put in order, whichever way their dates are written', async () => {
    const { series } = await read('date,catch,effort\n02/06/2024,2,1\n31/05/2024,5,1\n01/06/2024,3,1');
    expect(series).toMatchObject({ kind: 'depletion', catch: [5, 3, 2] });
  });

  test('columns with unknown names are read once they are named', async () => {
    const table = CLEAN.replace('year,catch,cpue', 'jaar,vangst,bestand');
    await expectRefusal(read(table), /is needed/);
    expect((await read(table, { year: 'jaar', catch: 'vangst', index: 'bestand' })).series).toMatchObject(SERIES);
  });
});

describe('what is ambiguous is asked about', () => {
  test('1,234 with nothing to settle it', async () => {
    const table = 'year;catch;cpue\n1;1,234;5\n2;2,100;4\n3;900;3';
    await expectRefusal(read(table), /read.decimal is needed.*line 2, column "catch", "1,234" could be 1234 or 1.234/);
    expect((await read(table, { decimal: 'point' })).series.catch).toEqual([1234, 2100, 900]);
    expect((await read(table, { decimal: 'comma' })).series.catch).toEqual([1.234, 2.1, 900]);
  });

  test('two catch columns', async () => {
    const table = 'year,trawl catch,line catch,cpue\n1,1,10,5\n2,2,20,4\n3,3,30,3';
    await expectRefusal(read(table), /read.catch is needed.*"trawl catch" and "line catch"/);
    expect((await read(table, { catch: 'trawl catch,line catch' })).series.catch).toEqual([11, 22, 33]);
  });
});

describe('no catch is lost or doubled unseen', () => {
  const gears = (...names) =>
    [
      'year,gear,catch,cpue',
      ...[1, 2, 3].flatMap((year) => names.map((name) => `${year},${name},${name === 'Total' ? 20 : 10},${year}`)),
    ].join('\n');

  test('a line of totals over gears is left out', async () => {
    expect((await read(gears('Trawl', 'Line', 'Total'))).series.catch).toEqual([20, 20, 20]);
  });

  test.each([
    [gears('Trawl', 'Line'), /every gear has the same catch/],
    ['year,trawl catch,Longline,cpue\n1,5,1,3\n2,6,2,2\n3,7,3,1', /"Longline" went unused/],
    [CLEAN, /The catch of 2000 \(15,000\) is far from those before it/],
  ])('a doubt is a warning: %#', async (table, words) => {
    expect((await read(table)).warnings).toContainEqual(expect.stringMatching(words));
  });

  test.each([
    ['Year,Catch,,CPUE\n,Trawl,Line,kg/h\n1,5,6,3', {}, /"Trawl Catch" and "Line Catch" could each be/],
    [
      'Year,Catch Area A,High seas catch,Rec. landings,CPUE\n1,5,6,7,3',
      {},
      /"Catch Area A", "High seas catch" and "Rec. landings" could each be/,
    ],
    ['Year,A catch (t),B catch (kg),CPUE\n1,5,6,3', { catch: 'A catch,B catch' }, /different units/],
    ['Year,Spawners,,Year,Recruits\n2000,5,,2008,3', {}, /line 2: the two "Year" columns differ/],
  ])('%j is refused', async (table, options, words) => {
    await expectRefusal(read(table, options), words);
  });

  test('a sheet of other figures is not taken for indices, nor a remark for a unit', async () => {
    const { series, reading } = await read({
      'stock.csv': CLEAN.replace('catch', 'catch (provisional)'),
      'fleet.csv': 'year,Licences\n1998,5\n1999,6\n2000,8',
    });
    expect([series.indices.length, reading.unit]).toEqual([1, null]);
  });
});

describe('refusals name the place and the cause', () => {
  test.each([
    [CLEAN.replace('1999,980,2.25\n', ''), /the catch of 1999 is missing/],
    [CLEAN.replace('980', '-'), /line 3, column "catch": the catch of 1999 is missing/],
    [CLEAN.replace('2000', '1999'), /line 4: the year 1999 stands twice, here and in line 3/],
    [CLEAN.replace('980', '-980'), /line 3, column "catch": "-980" is negative/],
    [CLEAN.replace('2.25', 'two'), /line 3, column "cpue": "two" is not a number/],
    [CLEAN.replace('1999', '19x9'), /line 3, column "year": "19x9" is not a year/],
    [CLEAN.replace('15000', '15,000'), /line 4: there are 4 values for 3 columns/],
    [CLEAN.replace('980', '"980'), /line 3: a quotation mark is opened and never closed/],
    [`"A title\non two lines"\n${CLEAN.replace('980', 'x')}`, /line 5, column "catch"/],
    ['year,catch,bestand\n1,5,2\n2,6,3', /no index of abundance.*If "bestand" is one, name it with --index/],
    ['1,2,3\n4,5,6', /no header was found/],
    ['', /is empty/],
    [new Uint8Array([0xd0, 0xcf, 0x11, 0xe0]), /old .xls workbook/],
    [new Uint8Array([0x50, 0x4b, 3, 4, 0, 0]), /damaged/],
  ])('%j', async (content, words) => {
    await expectRefusal(read(content), words);
  });

  test('a file over 20 MB, and a workbook that unpacks or spreads past the limits', async () => {
    await expectRefusal(read(new Uint8Array(21 * 2 ** 20)), /over the limit of 20 MB/);
    await expectRefusal(
      read(zipSync({ 'xl/workbook.xml': new Uint8Array(21 * 2 ** 20) }, { level: 1 })),
      /when unpacked/,
    );
    const parts = unzipSync(await writeWorkbook(CELLS).toBuffer());
    const far = Buffer.from(parts['xl/worksheets/sheet1.xml']).toString().replace('r="C4"', 'r="XFD900000"');
    await expectRefusal(read(zipSync({ ...parts, 'xl/worksheets/sheet1.xml': strToU8(far) })), /million cells/);
  });
});
