import { InputError } from '../../input-error.js';
import { sum } from '../../numerics/statistics.js';
import { roughValue } from '../numbers.js';
import type { PlainTable } from '../table.js';
import { wordsOn, type Format } from './format.js';

/**
 * Stock Synthesis's Report.sso, version 3.30, as an assessment at age. Fleets, sexes and growth patterns are added up
 * so that the survivors, the spawning output and the dead catch of each age stay the model's own.
 */

type Line = { label: (name: string) => string | undefined; ages: number[] };

/** The lines of a section that have a value for each age. */
function section(lines: string[][], name: string, file: string): Line[] {
  const from = lines.findIndex(([first, second]) => first === name && second?.startsWith('report:'));
  const at = lines.findIndex((words, i) => i > from && words.includes('Yr') && words.includes('0'));
  if (from < 0 || at < 0)
    throw new InputError(
      `${file} is a Stock Synthesis report with no ${name}. It must be a full report, from version 3.30.15 or later.`,
    );
  const [header, end] = [lines[at], lines.findIndex((words, i) => i > at && words[1]?.startsWith('report:'))];
  return lines
    .slice(at + 1, end < 0 ? undefined : end)
    .filter(({ length }) => length === header.length)
    .map((words) => ({
      label: (column) => words[header.indexOf(column)],
      ages: words.slice(header.indexOf('0')).map((word) => roughValue(word) ?? NaN),
    }));
}

function converted(table: PlainTable): PlainTable[] {
  const { name } = table;
  const lines = table.rows.map(wordsOn);
  const setting = (key: string): number => roughValue(lines.find(([first]) => first === `${key}:`)?.[1]) ?? NaN;
  for (const [key, what] of [
    ['N_areas', 'areas'],
    ['N_seasons', 'seasons'],
  ])
    if (setting(key) > 1)
      throw new InputError(
        `${name} is a Stock Synthesis model with ${setting(key)} ${what}. Only one with a single area and a single season can be read.`,
      );
  const [numbers, mortality, fishing, factors] = ['NUMBERS_AT_AGE', 'Natural_Mortality', 'F_AT_AGE', 'AGE_SELEX'].map(
    (part) => section(lines, part, name),
  );
  const yearOn = ({ label }: Line): number => Number(label('Yr'));
  const [fecundities, weights] = ['Fecund', 'bodywt'].map((factor) =>
    factors.filter(({ label }) => label('Factor') === factor),
  );
  /** What does not change is given for its first year only. */
  const inForce = (all: Line[], of: Line, keys: string[]): number[] => {
    const own = all.filter((line) => keys.every((key) => line.label(key) === of.label(key)));
    const found = own.findLast((line) => yearOn(line) <= yearOn(of)) ?? own.at(0);
    if (!found) throw new InputError(`${name} is cut off, or lacks the biology of ${yearOn(of)}.`);
    return found.ages;
  };
  const history = numbers.filter(
    (line) => line.label('Era') === 'TIME' && line.label('Beg/Mid') === 'B' && yearOn(line) >= 0,
  );
  if (history.length === 0) throw new InputError(`${name} is cut off, or has no years of numbers at age.`);
  const beforeSpawning = (setting('Spawn_month') - 1) / 12 || 0;

  const rows = [...new Set(history.map(yearOn))].flatMap((year) => {
    const morphs = history
      .filter((line) => yearOn(line) === year)
      .map((line) => ({
        N: line.ages,
        M: inForce(mortality, line, ['Morph']),
        eggs: line.label('Sex') === '1' ? inForce(fecundities, line, ['Morph']) : undefined,
        fleets: fishing
          .filter((fleet) => yearOn(fleet) === year && fleet.label('Morph') === line.label('Morph'))
          .map((fleet) => ({ F: fleet.ages, weight: inForce(weights, fleet, ['Fleet', 'Morph']) })),
      }));
    return morphs[0].N.map((_, a) => {
      const parts = morphs.map(({ N, M, eggs, fleets }) => {
        const Z = M[a] + sum(fleets.map(({ F }) => F[a]));
        return {
          N: N[a],
          unfished: N[a] * Math.exp(-M[a]),
          left: N[a] * Math.exp(-Z),
          eggs: N[a] * (eggs?.[a] ?? 0),
          caught: (N[a] * sum(fleets.map(({ F, weight }) => F[a] * weight[a])) * -Math.expm1(-Z)) / Z,
        };
      });
      const [N, unfished, left, eggs, caught] = (['N', 'unfished', 'left', 'eggs', 'caught'] as const).map((key) =>
        sum(parts.map((part) => part[key])),
      );
      const [M, F] = [Math.log(N / unfished), Math.max(0, Math.log(unfished / left))];
      const dead = (N * F * -Math.expm1(-M - F)) / (M + F);
      return [year, a, N, F, M, Number(eggs > 0), eggs / N, dead && caught / dead, beforeSpawning, beforeSpawning].map(
        (value) => (Number.isFinite(value) ? value : null),
      );
    });
  });
  const series = lines.findIndex((words) => words.includes('SpawnBio') && words.includes('Era'));
  const own = lines
    .slice(series + 1)
    .filter((words) => series >= 0 && words.length === lines[series].length && words[2] === 'TIME');
  return [
    { name, rows: [['year', 'age', 'N', 'F', 'M', 'maturity', 'stock weight', 'catch weight', 'pf', 'pm'], ...rows] },
    {
      name,
      inFolder: true,
      rows: [['year', 'SSB'], ...own.map((words) => [words[1], words[lines[series].indexOf('SpawnBio')]])],
    },
  ];
}

const isReport = ({ rows }: PlainTable): boolean =>
  /^#V3\.\d\d/.test(wordsOn(rows.slice(0, 10).find((cells) => cells.some(Boolean)))[0] ?? '') &&
  rows.some(([first]) => /^(DEFINITIONS|TIME_SERIES)/.test(String(first)));

export const stockSynthesis: Format = (tables) =>
  tables.flatMap((table) => (isReport(table) ? converted(table) : table));
