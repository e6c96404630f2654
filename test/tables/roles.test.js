import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LANGUAGES } from '../../dist/tables/vocabulary.js';
import { wordsOf } from '../../dist/tables/words.js';
import { expectNear, expectRefusal } from '../support/helpers.js';
import { read, tableOf } from '../support/tables.js';

const C = [210, 340, 480, 620, 700, 650, 560, 520];
const I = [116.1, 127.6, 108.2, 95.3, 81.4, 77.9, 84.5, 96.4];
const S = [470, 660, 540, 120, 310, 880, 80, 270];
const R = [1000, 500, 900, 400, 800, 600, 300, 700];
const usedIn = ({ reading }) =>
  reading.tables.flatMap(({ columns }) => columns.filter(({ role }) => role !== 'ignore').map(({ header }) => header));

function expectClean({ series }) {
  expect([series.years[0], series.indices.length]).toEqual([2001, 1]);
  expectNear(series.catch, C);
  expectNear(series.indices[0].values.slice(0, 8), I);
}

test('the vocabulary is written as headers are read', () => {
  const phrases = LANGUAGES.flatMap(Object.values).flatMap((list) => list.replaceAll('*', '').split(/, |\|/));
  expect(phrases.filter((phrase) => wordsOf(phrase) !== phrase)).toEqual([]);
});

describe('catches and an index', () => {
  test.each([
    'Año,Capturas (t),Índice de abundancia',
    'ANO,DESEMBARQUES,Captura por lance',
    'Année,Débarquements,Indice d’abondance',
    'annee,prises,PUE',
    'Ano,Produção (t),Biomassa',
    'Tahun,Hasil Tangkapan (ton),Laju tangkap',
    'fishingyear,totalcatch,surveyindex',
    'yr,landings,LPUEnorth2',
    ',catch,index',
    'year,catch,Survey biomass age 3+',
  ])('under %s', async (header) => {
    const data = await read(tableOf(header, (year, t) => `${year},${C[t]},${I[t]}`));
    expectClean(data);
    expect(data.warnings).toEqual([]);
  });

  test.each([
    ['index_lwr,index_upr', (t) => [I[t] * 0.7, I[t] * 1.9], undefined],
    ['index 2.5%,index 97.5%', (t) => [I[t] * 0.7, I[t] * 1.9], undefined],
    ['Index (lower),Index (upper)', (t) => [I[t] * 0.7, I[t] * 1.9], undefined],
    ['index5,index95', (t) => [I[t] * 0.7, I[t] * 1.9], /percentiles/],
    ['index a,index b', (t) => [I[t] - 9 - t, I[t] + 9 + t], /like the ends of its interval/],
    ['survey no', (t) => [t + 1], /only count the lines/],
    ['catchability', (t) => [1 + (t % 3)], /"catchability" went unused/],
    ['bycatch', (t) => [1 + (t % 3)], /"bycatch" went unused/],
    ['index.var', (t) => [I[t] / 3], /"index.var" went unused/],
    ['survey tows', (t) => [90 + (t % 3)], /"survey tows" went unused/],
    ['Survey vessel,harvest rate', (t) => ['Aurora', t / 9], undefined],
  ])('%s is not taken for data', async (header, extra, warning) => {
    const data = await read(tableOf(`year,catch,index,${header}`, (year, t) => `${year},${C[t]},${I[t]},${extra(t)}`));
    expectClean(data);
    expect(usedIn(data)).toEqual(['year', 'catch', 'index']);
    expect(data.warnings.join()).toMatch(warning ?? /^$/);
  });

  test('a namesake of the index is used with a warning', async () => {
    const { warnings } = await read(
      tableOf('year,catch,index,index xyz', (year, t) => [year, C[t], I[t], S[t]].join()),
    );
    expect(warnings).toEqual([expect.stringMatching(/"index xyz" is used as a further index/)]);
  });

  test('columns are named by position where there is no header', async () => {
    const table = tableOf('', (year, t) => `${I[t]}\t${year}\t${C[t]}`);
    await expectRefusal(read(table), /no header was found.*position, with --year/);
    expectClean(await read(table, { year: 2, catch: '3', index: 1 }));
  });

  test("ICES's names give the stock and the whole catch", async () => {
    const header = 'Year,Low_StockSize,StockSize,High_StockSize,Landings,OfficialLandings,Discards,FishingPressure';
    expectClean(await read(tableOf(header, (year, t) => [year, 1, I[t], 999, C[t] - 9, 5, 9, 0.3].join())));
  });
});

describe('parts of the catch', () => {
  test('discards are added to landings, and a year without them is named', async () => {
    const data = await read(
      tableOf('year,landings,discards,cpue', (year, t) =>
        (t < 2 ? [year, C[t], '', I[t]] : [year, C[t] - 20, 20, I[t]]).join(),
      ),
    );
    expectClean(data);
    expect(data.warnings).toEqual(['"discards" has no value in 2001–2002, and counts as 0 there.']);
  });

  test('the fleets of a file of catches are added up, but not their total', async () => {
    const index = tableOf('Yr,Age-5+', (year, t) => `${year},${I[t]}`);
    const fleets = (total) =>
      tableOf(`Yr,Trawl,Line${total}`, (year, t) => `${year},${C[t] - 50},50${total && `,${C[t]}`}`);
    for (const total of ['', ',Both']) expectClean(await read({ 'catch.csv': fleets(total), 'cpue.csv': index }));
  });

  test.each(['total catch', 'catch both'])('"%s" cannot be added to its parts', async (total) => {
    const table = tableOf(`year,A catch,B catch,${total},cpue`, (year, t) => [year, C[t] - 9, 9, C[t], I[t]].join());
    expectClean(await read(table));
    await expectRefusal(read(table, { catch: ['A catch', 'B catch', total] }), /is a total, together with its parts/);
  });

  test('a catch without effort is named, and efforts are not added over gears', async () => {
    const { warnings } = await read(tableOf('year,catch,effort', (year, t) => `${year},${C[t]},${t === 3 ? 0 : 5}`));
    expect(warnings).toEqual([expect.stringMatching(/no effort in 2004/)]);
    const { series } = await read(
      tableOf('year,gear,catch,effort', (year, t) => [`${year},A,${C[t] - 8},2`, `${year},B,8,4`]),
    );
    expect(series.indices.map(({ values }) => values[0])).toEqual([101, 2]);
  });
});

describe('broods', () => {
  const broods = (header, cells) =>
    tableOf(`brood year,spawners,${header}`, (year, t) => `${year},${S[t]},${cells(R[t], t)}`);

  test.each([
    ['recruit10,recruit50,recruit90', (r) => [r - 90, r, r + 90], undefined],
    ['1.2,1.3,2.2,2.3', (r) => [0.2 * r, 0.35 * r, 0.15 * r, 0.3 * r], 5],
    ['recruits,recruits/spawner', (r, t) => [r, r / S[t]], undefined],
    ['"1,2","1,3"', (r) => [0.6 * r, 0.4 * r], 4],
    ['R0.3,R1.3', (r) => [0.6 * r, 0.4 * r], 4],
    ['Total Return,Yield', (r, t) => [r, r - S[t]], undefined],
  ])('under %s', async (header, cells, generation) => {
    const { series } = await read(broods(header, cells));
    expectNear(series.recruits, R);
    expect([series.generation, series.harvest]).toEqual([generation, undefined]);
  });

  test('percentiles with no median are not added up', async () => {
    await expectRefusal(read(broods('rec25,rec75', (r) => [r - 90, r + 90])), /read.recruits is needed/);
  });

  test.each(['age 3,age 4,age 5', 'age 3,age 4,age 5,total return'])(
    'fish still at sea, written as 0 under %s',
    async (header) => {
      const ages = (r, t) => [0.2 * r, t > 6 ? 0 : 0.5 * r, t > 5 || t === 2 ? 0 : 0.3 * r];
      const { series } = await read(
        broods(header, (r, t) =>
          [...ages(r, t), ages(r, t).reduce((a, b) => a + b)].slice(0, header.split(',').length),
        ),
      );
      expect(series.recruits).toEqual([1000, 500, 630, 400, 800, 600, null, null]);
    },
  );

  test("a year's run is not its brood's return", async () => {
    const { series, warnings } = await read(
      tableOf('year,escapement,harvest,total return', (year, t) => [year, S[t], C[t], S[t] + C[t]].join()),
    );
    expect([series.recruits, series.harvest]).toEqual([undefined, C]);
    expect(warnings[0]).toMatch(/same year's harvest and spawners/);
  });

  test('a column that is not used can settle the decimal mark', async () => {
    const table = tableOf(
      'year,spawners,recruits,R/S',
      (year, t) => `${year},"${S[t]},137","${R[t] / 10},541",1.${t}5`,
    );
    expect((await read(table)).series.spawners[0]).toBe(470137);
  });
});

describe('a year that stands twice', () => {
  test.each(['system', 'season', 'CU'])('is two rivers under "%s"', async (header) => {
    const table = tableOf(`${header},year,spawners,recruits`, (year, t) => [
      `7,${year},${S[t]},${R[t]}`,
      `9,${year},1,2`,
    ]);
    await expectRefusal(read(table), /read.stock is needed.*2 stocks/);
    expect((await read(table, { stock: 7 })).series.recruits).toEqual(R);
  });

  test('is fleets where the values or the user say so', async () => {
    const table = (a, b) =>
      tableOf('year,who,catch,cpue', (year, t) => [`${year},${a},${C[t] - 9},${I[t]}`, `${year},${b},9,`]);
    expectClean(await read(table('trawl', 'longline')));
    await expectRefusal(read(table('Spain', 'France')), /read.stock is needed/);
    expectClean(await read(table('Spain', 'France'), { gear: 'who' }));
  });
});

describe('errors of an index', () => {
  const errors = async (header, cell, options, scale = 25) =>
    (
      await read(
        tableOf(`year,catch,index,${header}`, (year, t) => `${year},${C[t]},${I[t] / scale},${cell(I[t] / scale, t)}`),
        options,
      )
    ).series.indices[0].errors;
  const QUARTER = Math.sqrt(Math.log(1 + 0.25 ** 2));

  test('a scale that could be either is asked for', async () => {
    await expectRefusal(
      errors('se', (value) => value / 4),
      /read.seScale is needed.*log scale.*own unit \(a CV near 0.25\)/,
    );
    expectNear((await errors('se', (value) => value / 4, { seScale: 'natural' }))[3], QUARTER);
    expect((await errors('se', () => 0.9, { seScale: 'log' }))[3]).toBe(0.9);
  });

  test.each([
    ['se', (value) => value / 4, 1, QUARTER],
    ['se', () => 0.25, 1, 0.25],
    ['log se', () => 0.25, 25, 0.25],
    ['CV (%)', () => 25, 1, QUARTER],
    ['CV (%)', () => 0.25, 1, QUARTER],
    ['cv', () => '25%', 1, QUARTER],
    ['cv', (_, t) => (t === 0 ? 0.25 : ''), 1, QUARTER],
  ])('under %s, case %#', async (header, cell, scale, expected) => {
    expectNear((await errors(header, cell, {}, scale))[3], expected);
  });

  test("a catch's CV is not the index's, and each index takes the one beside it", async () => {
    const one = await read(tableOf('year,catch,cv,index', (year, t) => `${year},${C[t]},0.6,${I[t]}`));
    expect([one.series.indices[0].errors, usedIn(one)]).toEqual([undefined, ['year', 'catch', 'index']]);
    expect(one.warnings[0]).toMatch(/not clear which index/);
    const two = await read(
      tableOf('year,catch,cv,cpue,cv,survey,cv', (year, t) => `${year},${C[t]},0.6,${I[t]},0.25,${I[t]},0`),
    );
    expectNear(
      two.series.indices.map((index) => index.errors[0]),
      [QUARTER, 0],
    );
  });

  test("MSEtool's single CV stands for all years", async () => {
    const years = C.map((_, t) => 2001 + t);
    const { series } = await read(
      `Name,Cod\nYear,${years}\nCatch,${C}\nAbundance index,${I}\nCV Catch,0.6\nCV Abundance index,0.25\nCV M,0.4`,
    );
    expectNear(
      series.indices[0].errors.slice(0, 8),
      years.map(() => QUARTER),
    );
  });
});

test('one table in many layouts, among distracting columns, gives the same series or a refusal', async () => {
  const names = {
    year: ['year', 'Yr', 'Año', 'Année', 'Tahun', 'Год', 'Fishing Year'],
    catch: ['catch', 'Landings (t)', 'Capturas', 'Prises', 'Produksi', 'totalcatch'],
    index: ['index', 'CPUE', 'Índice', 'surveybiomass', 'indeks', 'obsI'],
  };
  const distractions = [
    ['year.index', (t) => 2001.75 + t],
    ['survey time', (t) => 2001.5 + t],
    ['survey month', (t) => 9 + (t % 2)],
    ['index', (t) => t],
    ['', (t) => t + 1],
    ['cpue lo', (t) => I[t] / 2],
    ['index.hi', (t) => I[t] * 3],
    ['Catch CV', () => 0.5],
    ['TAC', (t) => C[t] + 50],
    ['cumulative catch', (t) => 900 * t],
    ['depth', (t) => 80 + ((7 * t) % 5)],
    ['notes', (t) => (t === 2 ? 'strike' : 'none')],
  ];
  const layout = fc.record({
    headers: fc.record(Object.fromEntries(Object.entries(names).map(([role, all]) => [role, fc.constantFrom(...all)]))),
    extra: fc.subarray(distractions, { maxLength: 4 }),
    order: fc.array(fc.nat(), { minLength: 7, maxLength: 7 }),
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    title: fc.boolean(),
    newestFirst: fc.boolean(),
    sideways: fc.boolean(),
  });
  let answered = 0;
  const check = async ({ headers, extra, order, delimiter, title, newestFirst, sideways }) => {
    const columns = [
      [headers.year, (t) => 2001 + t],
      [headers.catch, (t) => C[t]],
      [headers.index, (t) => I[t]],
      ...extra,
    ]
      .map((column, k) => ({ column, place: order[k] }))
      .sort((a, b) => a.place - b.place)
      .map(({ column: [header, cell] }) => [header, ...C.map((_, t) => cell(newestFirst ? 7 - t : t))]);
    const rows = sideways ? columns : columns[0].map((_, i) => columns.map((column) => column[i]));
    const text = rows.map((cells) => cells.join(delimiter)).join('\n');
    const data = await read(
      `${title ? 'Our fishery\n\n' : ''}${delimiter === ';' ? text.replace(/(\d)\.(\d)/g, '$1,$2') : text}`,
    ).catch((error) => {
      if (error.name !== 'InputError') throw error;
    });
    if (data) expectClean(data);
    answered += Number(data !== undefined);
  };
  await fc.assert(fc.asyncProperty(layout, check), { numRuns: 400, seed: 1 });
  expect(answered).toBeGreaterThan(380);
});
