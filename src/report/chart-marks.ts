/** A plot's reference lines, stretches, quadrants and labels, as annotations for Chart.js. */
import type { Mark, Plot } from './findings.js';
import { INK, TONES, translucent } from './palette.js';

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

export const marginFor = ({ marks = [] }: Plot): number => Math.max(0, ...marks.map(widthInMargin));

/** `alike` are the lines across the same axis, this one among them. */
function markAnnotation(mark: Mark, alike: Mark[]): AnnotationOptions {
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
  const position = axis === 'x' ? `${2 + 22 * (place % 3)}%` : place % 2 === 0 ? 'end' : 'start';
  return {
    type: 'line',
    scaleID: axis,
    value: at,
    borderColor: colour,
    borderWidth: 1.25,
    borderDash: [5, 4],
    label:
      widthInMargin(mark) > 0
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

export function annotationsOf({ marks = [], kobe, series }: Plot): AnnotationOptions[] {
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
  const labels = series.flatMap(({ labels: texts = [], x, y }) =>
    texts.flatMap((content, i): AnnotationOptions[] =>
      content
        ? [
            {
              type: 'label',
              xValue: x[i],
              yValue: y[i] ?? 0,
              content,
              color: INK,
              font: { size: 11 },
              yAdjust: -13,
              // Over the right half of the points a label runs leftwards, so that the chart's edge does not cut it.
              position: { x: 2 * x[i] > Math.min(...x) + Math.max(...x) ? '80%' : '20%', y: 'center' },
              adjustScaleRange: false,
            },
          ]
        : [],
    ),
  );
  const alike = (mark: Mark): Mark[] => marks.filter(({ axis, to }) => axis === mark.axis && to === undefined);
  return [...(kobe ? quadrants : []), ...marks.map((mark) => markAnnotation(mark, alike(mark))), ...labels];
}
