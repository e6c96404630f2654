import type { StrategyResult } from '../../../analyses/strategies.js';
import { listed, percent } from '../../../format.js';
import { present } from '../../../note.js';
import { highest } from '../../../numerics/sequences.js';
import { COLLAPSED } from '../../../optimizers/rescue/tipping.js';
import { remedy } from '../../../remedy.js';
import type { Findings, Section } from '../../findings.js';
import type { CompareResult } from '../../results.js';
import { assumptionsSection, fitCaveat, modelCaveat, readingBlocks } from '../assumptions.js';
import { fanPanels } from '../futures.js';
import { scoreTable, strategyDetails } from '../scores.js';
import { amount, heading } from '../words.js';
import { costSentences, failureCaveats, trackingSection } from './tracking.js';

export function compareFindings(result: CompareResult): Findings {
  const { strategies, goal, units, setting } = result;
  const safe = strategies.filter(({ metrics }) => metrics.risk <= goal.risk);
  const best = highest(safe, ({ metrics }) => metrics.meanCatch);
  const safest = highest(strategies, ({ metrics }) => -metrics.risk) ?? strategies[0];
  const named = ({ name }: StrategyResult): string => `“${name}”`;
  const collapses = strategies.flatMap((strategy) => {
    const season = strategy.stock.median.findIndex((stock, _, [start]) => stock < COLLAPSED * start);
    const when = setting.firstYear === null ? `${units.season} ${season}` : setting.firstYear + season;
    return season < 0 ? [] : `under ${named(strategy)} in ${when}`;
  });
  const standard =
    setting.replicates > 1 ? `a risk of ${percent(goal.risk)} or less` : 'the stock above the limit throughout';
  const meets = `${setting.replicates > 1 ? 'has' : 'keeps'} ${standard}`;
  const yieldOf = ({ metrics }: StrategyResult): string =>
    `${amount(metrics.meanCatch, units)} a ${units.season}${setting.replicates > 1 ? `, at a risk of ${percent(metrics.risk)}` : ''}`;
  const isClose = best && best.intervals.risk.upper > goal.risk;
  return {
    ...heading(result, 'strategies compared'),
    answer: present(
      best && safe.length > 1 && `${named(best)} yields the most with ${standard}: ${yieldOf(best)}.`,
      best &&
        safe.length === 1 &&
        `${strategies.length > 1 ? 'Only ' : ''}${named(best)} ${meets}. It yields ${yieldOf(best)}.`,
      !best &&
        `No strategy here ${meets}.${safest.metrics.risk < 1 ? ` The safest is ${named(safest)}, at ${percent(safest.metrics.risk)}.` : ''}`,
      ...costSentences(strategies),
      collapses.length > 0 &&
        `${setting.replicates > 1 ? 'In most futures the' : 'The'} stock collapses ${listed(collapses, 'and', 4)}.`,
    ),
    figures: [],
    decision: [
      fanPanels(result, strategies, 'stock'),
      scoreTable(result, strategies, best && strategies.indexOf(best)),
    ],
    terminal: readingBlocks(result),
    caveats: present(
      fitCaveat(result),
      isClose && `The risk of ${named(best)} is within sampling error of the goal. More replicates would settle it.`,
      setting.start < setting.limit &&
        goal.from === 1 &&
        'The stock starts below the limit, which weighs on every risk.',
      goal.from > 1 && `Risk is counted from ${units.season} ${goal.from}.`,
      ...failureCaveats(strategies),
      modelCaveat(result),
    ),
    remedies:
      setting.start < setting.limit && goal.from === 1
        ? [remedy('To count risk from a later season, set', 'goal.from')]
        : [],
    sections: present<Section>(
      {
        heading: 'Scenarios',
        blocks: [fanPanels(result, strategies, 'catch'), ...strategyDetails(result, strategies, goal.risk)],
      },
      trackingSection(result, strategies),
      assumptionsSection(result),
    ),
  };
}
