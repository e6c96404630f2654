import { figure } from '../../../format.js';
import type { SweepLine } from '../../../optimizers/cycle/sweeps.js';
import type { Block, HeatMap, Plot, Series } from '../../findings.js';
import type { CycleResult } from '../../results.js';

export function sweepBlocks({ beta, two, three }: NonNullable<CycleResult['sweeps']>): Block[] {
  const plot = (title: string, label: string, pick: (line: SweepLine) => number[][], format?: 'percent'): Plot => ({
    kind: 'plot',
    title,
    x: { label: 'beta2 / beta1' },
    y: { label, format },
    series: two.flatMap((line, colour) =>
      pick(line).map((y, season): Series => ({
        name: `alpha ${figure(line.alpha)}${season ? ', harsh season' : ''}`,
        style: season ? 'dashed' : 'line',
        x: beta,
        y,
        colour,
        quiet: season > 0,
      })),
    ),
  });
  const map = (title: string, label: string, pick: (line: SweepLine) => number[], format?: 'percent'): HeatMap => ({
    kind: 'heat map',
    title,
    x: { label: 'beta2 / beta1', values: beta },
    y: { label: 'beta3 / beta1', values: beta },
    values: three.map(pick),
    scale: { label, format },
  });
  const seasons = [0, 1, 2];
  return [
    {
      kind: 'panels',
      title: 'Cycles of two',
      caption: 'At the best intensity. Dashed lines are the season whose spawners meet beta2.',
      charts: [
        plot('Intensity', 'Intensity / beta1', (line) => [line.intensity]),
        plot('Catch', 'Catch a cycle × beta1', (line) => [line.catch]),
        plot('Stocks', 'Stock × beta1', (line) => line.stock),
        plot('Fractions', 'Harvest fraction', (line) => line.fractions, 'percent'),
      ],
    },
    {
      kind: 'panels',
      title: `Cycles of three, at alpha ${figure(three[0].alpha)}`,
      charts: [
        map('Intensity', 'Intensity / beta1', (line) => line.intensity),
        map('Catch', 'Catch × beta1', (line) => line.catch),
        ...seasons.map((i) => map(`Stock in season ${i + 1}`, 'Stock × beta1', (line) => line.stock[i])),
        ...seasons.map((i) =>
          map(`Fraction in season ${i + 1}`, 'Harvest fraction', (line) => line.fractions[i], 'percent'),
        ),
      ],
    },
  ];
}
