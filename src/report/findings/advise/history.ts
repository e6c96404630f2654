/** The small charts of an advice sheet: the past, with its reference lines and next year's options. */
import type { Scenario } from '../../../analyses/advise/scenarios.js';
import { present } from '../../../note.js';
import { significant } from '../../../numerics/sequences.js';
import { quantiles } from '../../../numerics/statistics.js';
import type { Axis, Mark, Panels, Plot, Series } from '../../findings.js';
import { isSalmon, profilePlot, type SalmonAdvised } from '../../kinds/salmon/sheet.js';
import { bandSeries } from '../fit/charts.js';
import { measured } from '../words.js';
import type { Advised } from './quota.js';

const YEAR: Axis = { label: 'Year', format: 'plain', untitled: true };

function small(title: string, series: Series[], marks: Mark[] = [], cropAt?: number): Plot {
  return { kind: 'plot', title, x: YEAR, y: { label: title, min: 0, cropAt, untitled: true }, series, marks };
}

const plain = (name: string, style: Series['style'], x: number[], y: number[]): Series => ({
  name,
  style,
  x,
  y,
  colour: 0,
  quiet: true,
});
const level = (at: number, label: string, tone: Mark['tone'] = 'plain'): Mark => ({ axis: 'y', at, label, tone });

function proposalPoints({ scenarios }: Advised, year: number, pick: (row: Scenario) => number): Series | false {
  const proposals = scenarios.filter(({ proposed }) => proposed);
  const years = proposals.map(() => year);
  return (
    proposals.length > 0 && {
      ...plain('Proposals', 'points', years, proposals.map(pick)),
      colour: 'ink',
      details: proposals.map(({ name }) => name),
    }
  );
}

/** The advice as a bar after the catches, and each proposal as a point above or on it. */
function catchPlot(result: Advised, years: number[], catches: number[], msy: number): Plot {
  const { advice, units } = result;
  const year = advice.year ?? NaN;
  const series = present<Series>(
    plain('Catch', 'bars', years, catches),
    advice.interim && { ...plain('Interim catch', 'bars', [year - 1], [advice.lastCatch ?? 0]), colour: 'faint' },
    { ...plain('Advice', 'bars', [year], [advice.quota ?? 0]), colour: 1 },
    proposalPoints(result, year, ({ quota }) => quota),
  );
  return small(measured('Catch', units), series, msy > 0 ? [level(msy, 'MSY')] : []);
}

function salmonCharts(result: SalmonAdvised): Plot[] {
  const {
    fit: { broods },
    advice: { escapementGoal, escapementRange, record },
    units,
  } = result;
  const years = broods.map(({ year }) => year);
  const marks = present<Mark>(
    { axis: 'y', at: escapementRange.lower, to: escapementRange.upper, label: '', tone: 'good' },
    escapementGoal !== null && level(escapementGoal, 'Goal', 'good'),
  );
  const profile = profilePlot(result);
  const spawners = broods.map((brood) => brood.spawners);
  const returns = broods.map(({ recruits }) => recruits);
  const top = significant(3 * quantiles(returns, [0.9])[0], 1);
  return [
    small(
      measured('Spawners', units),
      present(
        plain('Spawners', 'bars', years, spawners),
        proposalPoints(result, record?.year ?? NaN, ({ escapement = NaN }) => escapement),
      ),
      marks,
    ),
    small(
      measured('Their return', units),
      [plain('Return', 'bars', years, returns)],
      [],
      Math.max(...returns) > top ? top : undefined,
    ),
    {
      ...profile,
      title: `${profile.y.label}, by spawners`,
      x: { ...profile.x, untitled: true },
      y: { ...profile.y, untitled: true },
    },
  ];
}

export function historyPanels(result: Advised): Panels {
  const { fit, units, setting, scenarios } = result;
  const panels = { kind: 'panels' as const, title: 'The stock so far', small: true };
  const hasProposals = scenarios.some(({ proposed }) => proposed);
  if (isSalmon(result))
    return {
      ...panels,
      charts: salmonCharts(result),
      caption: `By year of spawning. The green band is the goal’s range, and the last chart is the optimal-yield profile. A bar that reaches the top may go beyond it.${hasProposals ? ' Black points are the spawners that proposals would leave.' : ''}`,
    };
  const options = `The orange bar is the advice${hasProposals ? ', and black points are proposals' : ''}.`;
  if (fit.kind === 'at-age') {
    const { history, points, reference } = fit;
    return {
      ...panels,
      caption: options,
      charts: [
        catchPlot(result, history.years, history.catch, reference.msy.estimate),
        small(
          `Mean F, ages ${points.meanFAges.value.join('–')}`,
          [plain('Mean F', 'line', history.years, history.meanF)],
          [level(points.fMsy.value, 'Fmsy')],
        ),
        small(
          measured('Spawning biomass', units),
          [
            plain(
              'Spawning biomass',
              'line',
              [...history.years, fit.status.year ?? NaN],
              [...history.stock, fit.status.stock.estimate],
            ),
          ],
          [level(points.limit.value, 'Limit', 'bad'), level(points.trigger.value, 'Trigger', 'care')],
        ),
      ],
    };
  }
  if (fit.kind !== 'catch-index') throw new Error('salmon were not told apart');
  const { years, catch: catches, fractionToMsy, stockToMsy } = fit.history;
  // A wide band would flatten the line and the reference level, so it is cut off.
  const cropped = (title: string, x: number[], band: typeof stockToMsy, marks: Mark[]): Plot => {
    const top = Math.ceil(2 * 1.4 * Math.max(1, ...band.estimate)) / 2;
    return small(title, bandSeries(title, x, band, 0), marks, Math.max(...band.upper) > top ? top : undefined);
  };
  return {
    ...panels,
    caption: `${options} Bands are 95% intervals.`,
    charts: [
      catchPlot(result, years.slice(0, -1), catches, fit.reference.msy.estimate),
      cropped('Fishing pressure, F/Fmsy', years.slice(0, -1), fractionToMsy, [level(1, 'Fmsy')]),
      cropped('Stock, B/Bmsy', years, stockToMsy, [level(1, 'Bmsy'), level(limitOverMsy(setting), 'Limit', 'bad')]),
    ],
  };
}

/** The limit as a multiple of the MSY level, for the typical draw. */
export const limitOverMsy = ({ limit, reference }: Advised['setting']): number => limit / reference.stockAtMsy;
