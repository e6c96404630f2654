/** A plot's reference lines, stretches, quadrants and labels, as annotations for Chart.js. */
import { clamp } from '../numerics/sequences.js';
import type { Mark, Plot, Series } from './findings.js';
import { colourOf, INK, TONES, translucent } from './palette.js';

/** The plugin's own types cannot be resolved from an ES module. */
type AnnotationOptions = { type: 'box' | 'line' | 'label' } & Record<string, unknown>;

/** A level's label stands in the right margin, where it hides no data, unless it is longer than this. */
const LONGEST_IN_MARGIN = 10;
/** In pixels, a little over that of the labels' typeface. */
const LETTER_WIDTH = 7;

const widthInMargin = ({ axis, to, label }: Mark): number =>
  axis === 'y' && to === undefined && label !== '' && label.length <= LONGEST_IN_MARGIN
    ? LETTER_WIDTH * label.length + 10
    : 0;

const LONGEST_NAME = 20;

const namedLines = ({ series, namesAtEnds }: Plot): Series[] =>
  namesAtEnds ? series.filter(({ quiet }) => !quiet) : [];
const shortName = ({ name }: Series): string =>
  name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;

export const marginFor = (plot: Plot): number =>
  Math.max(
    0,
    ...(plot.marks ?? []).map(widthInMargin),
    ...namedLines(plot).map((line) => (LETTER_WIDTH - 0.6) * shortName(line).length + 10),
  );

/** In pixels. */
const LINE_HEIGHT = 13;

interface Drawn {
  chart: {
    scales: Record<'x' | 'y', { getPixelForValue(value: number): number }>;
    chartArea: Record<'left' | 'right' | 'bottom', number>;
  };
}

/** Names in the right margin, moved apart where their lines end close together. */
function endLabels(plot: Plot): AnnotationOptions[] {
  const ends = namedLines(plot)
    .map((line) => ({ line, at: line.y.at(-1) ?? 0 }))
    .sort((a, b) => a.at - b.at);
  const shift = ({ chart: { scales, chartArea } }: Drawn, place: number): number => {
    const pixels = ends.slice(0, place + 1).map(({ at }) => scales.y.getPixelForValue(at));
    return (
      pixels.reduce((below, pixel) => Math.min(pixel, below - LINE_HEIGHT), chartArea.bottom + LINE_HEIGHT) -
      pixels[place]
    );
  };
  return ends.map(({ line, at }, place) => ({
    type: 'label',
    xValue: line.x.at(-1),
    yValue: at,
    content: shortName(line),
    color: colourOf(line.colour),
    font: { size: 11, weight: 'bold' },
    padding: 0,
    position: { x: 'start', y: 'center' },
    xAdjust: 5,
    yAdjust: (drawn: Drawn) => shift(drawn, place),
    adjustScaleRange: false,
  }));
}

/** Each stands above its point, or at the nearest height where it hides no earlier one. */
function pointLabels({ series }: Plot): AnnotationOptions[] {
  const points = series.flatMap(({ labels = [], x, y }) =>
    labels.flatMap((content, i) => (content ? { content, x: x[i], y: y[i] ?? 0 } : [])),
  );
  const boxes = ({ chart: { scales, chartArea } }: Drawn): { dx: number; dy: number }[] => {
    const taken = points.map(({ x, y }) => ({
      x: scales.x.getPixelForValue(x),
      y: scales.y.getPixelForValue(y),
      half: 6,
    }));
    return points.map(({ content }, i) => {
      const { x, y } = taken[i];
      const half = ((LETTER_WIDTH - 1) * content.length) / 2;
      const middle = clamp(x, chartArea.left + half, chartArea.right - half);
      const isFree = (dy: number): boolean =>
        y + dy > 6 &&
        y + dy < chartArea.bottom - 6 &&
        taken.every(
          (other) => Math.abs(other.x - middle) > other.half + half || Math.abs(other.y - y - dy) >= LINE_HEIGHT,
        );
      const dy = [-16, 16, -29, 29, -42, 42, -55, 55].find(isFree) ?? -16;
      taken.push({ x: middle, y: y + dy, half });
      return { dx: middle - x, dy };
    });
  };
  return points.map(({ content, x, y }, i) => ({
    type: 'label',
    xValue: x,
    yValue: y,
    content,
    color: INK,
    font: { size: 11 },
    xAdjust: (drawn: Drawn) => boxes(drawn)[i].dx,
    yAdjust: (drawn: Drawn) => boxes(drawn)[i].dy,
    adjustScaleRange: false,
  }));
}

/** `alike` are the lines across the same axis, this one among them. */
function markAnnotation(mark: Mark, alike: Mark[], isMarginTaken = false): AnnotationOptions {
  const [{ axis, at, to, label, tone }, place] = [mark, alike.indexOf(mark)];
  const colour = TONES[tone];
  const words = { display: label !== '', content: label, color: colour, font: { size: 11, weight: 'bold' as const } };
  if (to !== undefined) {
    const span = axis === 'x' ? { xMin: at, xMax: to } : { yMin: at, yMax: to };
    const position = { x: 'center', y: 'end' } as const;
    return {
      type: 'box',
      ...span,
      backgroundColor: translucent(colour, 0.12),
      borderWidth: 0,
      drawTime: 'beforeDatasetsDraw',
      label: { ...words, position },
    };
  }
  // Two levels may be close, so their labels lean away from each other.
  const apart = 4 * (Number(alike.some((other) => other.at > at)) - Number(alike.some((other) => other.at < at)));
  const position = axis === 'x' ? `${2 + 22 * (place % 3)}%` : place % 2 === 0 && !isMarginTaken ? 'end' : 'start';
  return {
    type: 'line',
    scaleID: axis,
    value: at,
    borderColor: colour,
    borderWidth: 1.25,
    borderDash: [5, 4],
    label:
      widthInMargin(mark) > 0 && !isMarginTaken
        ? {
            ...words,
            position: 'end',
            padding: 0,
            backgroundColor: 'transparent',
            xAdjust: widthInMargin(mark) - 3,
            yAdjust: apart,
          }
        : { ...words, position, padding: 2, backgroundColor: 'rgba(255,255,255,0.8)' },
  };
}

export function annotationsOf(plot: Plot): AnnotationOptions[] {
  const { marks = [], kobe, namesAtEnds } = plot;
  const quadrant = (span: object, colour: string): AnnotationOptions => ({
    type: 'box',
    ...span,
    backgroundColor: colour,
    borderWidth: 0,
    drawTime: 'beforeDatasetsDraw',
  });
  const quadrants = [
    quadrant({ xMin: 1, yMax: 1 }, '#009e7326'),
    quadrant({ xMax: 1, yMin: 1 }, '#d55e0030'),
    quadrant({ xMax: 1, yMax: 1 }, '#f0e44230'),
    quadrant({ xMin: 1, yMin: 1 }, '#f0e44230'),
  ];
  const alike = (mark: Mark): Mark[] => marks.filter(({ axis, to }) => axis === mark.axis && to === undefined);
  return [
    ...(kobe ? quadrants : []),
    ...marks.map((mark) => markAnnotation(mark, alike(mark), namesAtEnds)),
    ...pointLabels(plot),
    ...endLabels(plot),
  ];
}
