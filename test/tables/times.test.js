import { describe, expect, test } from 'vitest';
import { fit } from '../../dist/index.js';
import { expectBetween, expectNear, expectRefusal, simulateStock } from '../support/helpers.js';
import { read, tableOf } from '../support/tables.js';

const C = [200, 340, 480, 620, 700, 660, 560, 520];
const I = [116, 127, 108, 95, 81, 77, 84, 96];
const plain = (year, t) => `${year},${C[t]},${I[t]}`;
const quarters = (line) => (year, t) =>
  [1, 2, 3, 4].map((q) => `${line(year, q)},${(q * C[t]) / 10},${q === 3 ? I[t] : ''}`);

describe('when the survey was taken', () => {
  test.each([
    ['year,catch,index,year.index', (year, t) => `${plain(year, t)},${year + 0.75}`, {}, 0.75],
    ['year,catch,index,timeI', (year, t) => `${plain(year, t)},${year + 0.75}`, {}, 0.75],
    ['year,catch,index,month', (year, t) => `${plain(year, t)},10`, {}, 9.5 / 12],
    ['year,catch,index,survey month', (year, t) => `${plain(year, t)},Oct`, {}, 9.5 / 12],
    ['year,catch,index,survey date', (year, t) => `${plain(year, t)},16/10/${year}`, {}, 9.5 / 12],
    ['year,catch,survey Q3', plain, {}, 0.625],
    ['year,catch,autumn survey', plain, {}, 9.5 / 12],
    ['year,catch,autumn survey', plain, { surveyTime: 'april' }, 3.5 / 12],
    ['year,catch,index', plain, { surveyTime: [0.1, 'Index=0.6'] }, 0.6],
    ['date,catch,index', (year, t) => plain(`${year}-12-31`, t), {}, undefined],
    ['year,catch,index', quarters((year, q) => year + (q - 1) / 4), {}, 0.5],
    ['year,quarter,catch,index', quarters((year, q) => `${year},${q}`), {}, 0.625],
    ['year,part,catch,index', quarters((year, q) => `${year},Q${q}`), {}, 0.625],
    ['time,catch,index', quarters((year, q) => `${year} Q${q}`), {}, 0.625],
    ['month,catch,index', quarters((year, q) => `${year}-${String(3 * q - 1).padStart(2, 0)}`), {}, 0.625],
  ])('%s, case %#', async (header, line, options, share) => {
    const { series } = await read(tableOf(header, line), options);
    expectNear(series.catch, C);
    expect(series.indices.map(({ values }) => values)).toEqual([[...I, null]]);
    expect(series.indices[0].times?.[2].toFixed(6)).toBe(share?.toFixed(6));
  });

  test.each(['timeC,obsC,timeI,obsI', 'Year,Catch,Year,CPUE'])('%s gives each series its own years', async (header) => {
    const { series } = await read(
      tableOf(header, (year, t) => `${year},${C[t]},${t < 5 ? `${year + 3.5},${I[t]}` : 'NA,NA'}`),
    );
    expect(series.indices).toMatchObject([
      { values: [null, null, null, ...I.slice(0, 5), null], times: Array(9).fill(0.5) },
    ]);
  });

  test.each([
    [{ surveyTime: 10 }, /name of a month/],
    [{ surveyTime: 'cpue=may' }, /the indices are "index"/],
  ])('%j is refused', async (options, words) => {
    await expectRefusal(read(tableOf('year,catch,index', plain), options), words);
  });

  test.each([0.3, 0.8])('a survey %s of the way through the year gives back the true stock', async (share) => {
    const { rows, stock, stocks } = simulateStock();
    const at = (t) => stocks[t] ** (1 - share) * (stocks[t + 1] ?? stock) ** share;
    const data = rows.map((row, t) => ({ ...row, cpue: at(t) * (1 + 1e-4 * Math.sin(9 * t)) }));
    const miss = async (options, surveyTime) => {
      const { status } = await fit({ data, fit: { model: 'schaefer', initial: 1, ...options }, read: { surveyTime } });
      return Math.abs(status.stock.estimate / stock - 1);
    };
    expectBetween(await miss({ errors: 'observation' }, share), 0, 0.001);
    expectBetween(await miss({ errors: 'observation' }), 0.004, 1);
  });

  test('without process error, the filter has the likelihood of the exact path', async () => {
    const { runFilter } = await import('../../dist/estimation/production/filter.js');
    const { scaleData } = await import('../../dist/estimation/production/data.js');
    const { rows, stock, stocks } = simulateStock();
    const times = rows.map((_, t) => ((7 * t) % 10) / 10);
    const values = times.map((share, t) => stocks[t] ** (1 - share) * (stocks[t + 1] ?? stock) ** share);
    const data = scaleData({ years: [], catch: rows.map((row) => row.catch), indices: [{ name: 'i', values, times }] });
    const levels = [Math.log(1000) - data.indices[0].meanLog];
    const truth = {
      r: 0.4,
      K: 1000 / data.largestCatch,
      n: 2,
      initial: 1,
      process: 0,
      autocorrelation: 0,
      levels,
      errors: [0.01],
    };
    expectNear(runFilter(data, truth), -30 * Math.log(0.01 * Math.sqrt(2 * Math.PI)), 1e-6);
  });
});

describe('parts of a year', () => {
  const full = tableOf(
    'year,quarter,catch,index',
    quarters((year, q) => `${year},${q}`),
  );

  test('a last year that is not over is left out, and a missing quarter is named', async () => {
    const { series, warnings } = await read(full.replace(/\n2008,4.*/, '').replace(/\n2003,1.*/, ''));
    expect([series.years.at(-1), series.indices[0].values.at(-1)]).toEqual([2007, 96]);
    expect(warnings.join()).toMatch(/2008 covers only a part.*2003 is made of more or fewer lines/);
    await expectRefusal(read(full.replace('2003,2', '2003,1')), /the same part of 2003 stands twice/);
  });

  test('a missing season does not move the mean of a seasonal index', async () => {
    const table = tableOf('year,quarter,catch,cpue', (year, t) =>
      [1, 3].map((q) => `${year},${q},${q},${t === 2 && q === 1 ? '' : q * I[t]}`),
    );
    expectNear(
      (await read(table)).series.indices[0].values.slice(0, 8),
      I.map((value) => value * Math.sqrt(3)),
      1e-6,
    );
  });
});

describe('a range of years', () => {
  const table = tableOf('year,catch,index', plain);

  test.each([
    ['2002-2005', 1, 5],
    ['2005-', 4, 8],
    ['-2004', 0, 4],
  ])('%s', async (years, from, to) => {
    const { series } = await read(table, { years });
    expect([series.catch, series.indices[0].values]).toEqual([C.slice(from, to), [...I.slice(from, to), null]]);
  });

  test.each([
    ['2005-2002', /earlier to the later/],
    ['1990', /leaves no line/],
  ])('%s is refused', async (years, words) => {
    await expectRefusal(read(table, { years }), words);
  });

  test('picks one season of a depletion survey, which may run over the new year', async () => {
    const seasons = tableOf(
      'year,week,catch,effort',
      (year, t) => [36, 37, 38].map((week) => `${year},${week},${C[t] - week},9`),
      2,
    );
    await expectRefusal(read(seasons), /read.years is needed.*2001 and 2002/);
    expect((await read(seasons, { years: 2002 })).series).toMatchObject({ kind: 'depletion', catch: [304, 303, 302] });
    expect((await read('year,week,catch,effort\n2002,1,3,1\n2001,51,9,1\n2001,52,5,1')).series.catch).toEqual([
      9, 5, 3,
    ]);
  });
});

test('passes have equal effort, and days do not', async () => {
  expect((await read('pass,catch\n1,140\n2,62\n3,25')).series).toMatchObject({ kind: 'depletion', effort: [1, 1, 1] });
  await expectRefusal(read('day,catch\n1,140\n2,62\n3,25', {}, 'depletion'), /read.effort is needed/);
});

test.each([
  ['tabs mixed with spaces', 'year\tcatch\tindex\n2001  200  116\n2002\t340\t\n2003 480\t108\n2004\t\t620\t95'],
  [
    'columns set out with spaces',
    'year  index  catch\n2001    116    200\n2002           340\n2003    108    480\n2004     95    620',
  ],
])('%s keep their gaps', async (_, table) => {
  expect((await read(table)).series).toMatchObject({
    catch: C.slice(0, 4),
    indices: [{ values: [116, null, 108, 95, null] }],
  });
});
