import type { Bifurcation, YieldCurve } from '../../../analyses/explore/scans.js';
import { capitalised, figure, listed } from '../../../format.js';
import { present } from '../../../note.js';
import type { Axis, Block, HeatMap, Plot, Series } from '../../findings.js';
import type { ExploreResult } from '../../results.js';
import { amountAxis } from '../words.js';

const COBWEB_STEPS = 80;

function timeAxis({ units, kind }: ExploreResult): Axis {
  return kind === 'map' ? { label: capitalised(units.season), format: 'plain' } : { label: `Time (${units.season}s)` };
}

export function timePlot(result: ExploreResult): Plot {
  const { time, series } = result.drawn ?? result;
  const names = Object.keys(series);
  const nameOf = (name: string): string =>
    name === 'catch' && result.kind === 'flow' ? 'Catch so far' : capitalised(name);
  return {
    kind: 'plot',
    title: 'Through time',
    x: timeAxis(result),
    y: amountAxis(names.length === 1 ? capitalised(names[0]) : 'Size', result.units),
    series: names.map((name, colour) => ({
      name: nameOf(name),
      style: result.kind === 'map' ? 'path' : 'line',
      x: time,
      y: series[name],
      colour,
      quiet: names.length === 1,
    })),
  };
}

export function cobwebPlot({ curve, series, units, time }: ExploreResult): Plot | undefined {
  if (!curve) return undefined;
  const stocks = time[1] === 1 ? series.stock.slice(0, COBWEB_STEPS) : [];
  const corners = stocks.slice(1).flatMap((next, t) => [
    [stocks[t], next],
    [next, next],
  ]);
  const edge = [0, curve.stock.at(-1) ?? 0];
  return {
    kind: 'plot',
    title: 'Cobweb',
    caption: 'The path goes up to the curve for the next stock, and across to the diagonal to start again.',
    x: amountAxis('Stock', units),
    y: amountAxis('Next stock', units),
    series: [
      { name: 'No change', style: 'dashed', x: edge, y: edge, colour: 'faint' },
      { name: 'Path', style: 'thin', x: corners.map(([x]) => x), y: corners.map(([, y]) => y), colour: 1 },
      ...curve.next.map((y, phase): Series => ({
        name: 'Curve',
        style: 'line',
        x: curve.stock,
        y,
        colour: 0,
        quiet: phase > 0,
      })),
    ],
  };
}

export function phasePlot(result: ExploreResult): Plot | undefined {
  const { states, equilibria, units, kind } = result;
  if (states.length < 2) return undefined;
  const { series } = result.drawn ?? result;
  const [x, y] = states.slice(0, 2).map((name) => series[name]);
  const near = equilibria.filter(
    ({ state }) => state[states[0]] <= 2 * Math.max(...x) && state[states[1]] <= 2 * Math.max(...y),
  );
  return {
    kind: 'plot',
    title: 'Phase portrait',
    x: amountAxis(capitalised(states[0]), units),
    y: amountAxis(capitalised(states[1]), units),
    series: present<Series>(
      { name: 'Path', style: kind === 'flow' ? 'line' : 'points', x, y, colour: 0 },
      { name: 'Start', style: 'points', x: [x[0]], y: [y[0]], colour: 1 },
      near.length > 0 && {
        name: 'Equilibria',
        style: 'rings',
        x: near.map(({ state }) => state[states[0]]),
        y: near.map(({ state }) => state[states[1]]),
        colour: 'ink',
        details: near.map(({ stability }) => capitalised(stability)),
      },
    ),
  };
}

export function yieldPlot({ units, kind, reference }: ExploreResult, { state, harvest, catch: y }: YieldCurve): Plot {
  return {
    kind: 'plot',
    title: 'Yield against fishing pressure',
    caption: `The long-run mean catch from this start.${y.includes(null) ? ' There is none where the model breaks down.' : ''}`,
    x:
      kind === 'map'
        ? { label: `Share of the ${state} taken each ${units.season}`, format: 'percent' }
        : { label: `Harvest rate on the ${state} (per ${units.season})` },
    y: amountAxis('Catch', units),
    series: present<Series>(
      { name: 'Yield', style: 'line', x: harvest, y, colour: 0, quiet: true },
      reference && { name: 'MSY', style: 'rings', x: [reference.fractionAtMsy], y: [reference.msy], colour: 1 },
    ),
  };
}

export function bifurcationPlot({ parameter, state, slices }: Bifurcation): Plot {
  const broken = slices.flatMap(({ value, breakdown }, k) => {
    if (!breakdown || slices[k - 1]?.breakdown === breakdown) return [];
    const end = slices.findIndex((slice, later) => later > k && slice.breakdown !== breakdown);
    return [
      {
        from: value,
        to: slices[end < 0 ? slices.length - 1 : end - 1].value,
        cause: breakdown === 'negative' ? 'goes below zero' : 'grows without bound',
      },
    ];
  });
  const gaps = broken.map(
    ({ from, to, cause }) => `${cause} ${from === to ? `at ${figure(from)}` : `from ${figure(from)} to ${figure(to)}`}`,
  );
  return {
    kind: 'plot',
    title: 'Bifurcation diagram',
    caption: `The values that the ${state} keeps visiting.${gaps.length > 0 ? ` Nothing is drawn where a state ${listed(gaps, 'or', 4)}.` : ''}`,
    x: {
      label: parameter === 'harvest' ? 'Harvest rate' : parameter,
      min: slices[0].value,
      max: slices[slices.length - 1].value,
    },
    y: { label: `${capitalised(state)} in the long run`, min: 0 },
    series: [
      {
        name: capitalised(state),
        style: 'dust',
        x: slices.flatMap(({ value, points }) => points.map(() => value)),
        y: slices.flatMap(({ points }) => points),
        colour: 0,
        quiet: true,
      },
    ],
    marks: broken.map(({ from, to }) => ({ axis: 'x', at: from, to, label: '', tone: 'bad' })),
  };
}

export function densityBlocks(
  result: ExploreResult,
  { x, y, time, density }: NonNullable<ExploreResult['frames']>,
): Block[] {
  const values = density.flat(2).filter((value) => value !== null);
  const scale = { label: 'Density', min: Math.min(...values), max: Math.max(...values) };
  const charts = time.map((at, t): HeatMap => ({
    kind: 'heat map',
    title: `Time ${figure(at, 4)}`,
    x: { label: 'x', values: x },
    y: { label: 'y', values: y },
    values: density[t],
    scale,
    gaps: 'Emptied',
  }));
  const { probes = [] } = result;
  return present<Block>(
    { kind: 'panels', title: 'Density over time', caption: 'All on one scale.', charts },
    probes.length > 0 && {
      kind: 'plot',
      title: 'Density at the probes',
      x: timeAxis(result),
      y: { label: 'Density (stock per unit of area)', min: 0 },
      series: probes.map((probe, colour) => ({
        name: `At (${probe.x}, ${probe.y})`,
        style: 'line',
        x: result.time,
        y: probe.density,
        colour,
      })),
    },
  );
}
