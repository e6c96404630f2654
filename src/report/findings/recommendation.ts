/** What `optimize` and `advise` both say about a recommended rule. */
import type { ScoredStrategy } from '../../analyses/recommend.js';
import { capitalised, figure, listed, percent } from '../../format.js';
import { present } from '../../note.js';
import { range, spaced } from '../../numerics/sequences.js';
import type { StressTest } from '../../optimizers/tuning/stress.js';
import { firstQuotas } from '../../simulation/rules/catalogue.js';
import type { Block, Plot, Section, Series, Table } from '../findings.js';
import type { Recommendation } from '../results.js';
import { fanPanels, limitText } from './futures.js';
import { strategyDetails } from './scores.js';
import { amountAxis, measured, seasonsText } from './words.js';

export function isClosure(strategy: ScoredStrategy): boolean {
  return strategy.rule === 'quota' && strategy.quota === 0;
}

function seasonName({ setting, units }: Recommendation, season: number): string {
  return setting.firstYear === null ? `${units.season} ${season}` : String(setting.firstYear + season);
}

/** Which of the four cases holds, in a sentence. */
export function closureSentence(result: Recommendation): string {
  const { closure, goal } = result;
  const worst = percent(Math.max(...closure.riskBySeason));
  if (closure.overcrowded && closure.case !== 'hopeless') {
    const counted =
      closure.case === 'natural'
        ? `the ${percent(goal.risk)} is the risk added to that harvest's`
        : `risk counts from ${closure.riskFrom > 1 ? seasonName(result, closure.riskFrom) : 'the start'}`;
    return `Left unfished this stock overcrowds and crashes, so the safest harvest shows what is possible (risk ${worst}), and ${counted}.`;
  }
  switch (closure.case) {
    case 'safe':
      return `A closed fishery meets the goal throughout (risk ${worst}), so risk counts from ${closure.riskFrom > 1 ? seasonName(result, closure.riskFrom) : 'the start'}.`;
    case 'rebuilding':
      return `This is a rebuilding plan: even a closed fishery meets the goal only from ${seasonName(result, closure.safeFrom ?? NaN)}, so risk counts from ${seasonName(result, closure.riskFrom)}.`;
    case 'natural':
      return `Nature alone exceeds the goal: even closed, the risk reaches ${worst}. So the ${percent(goal.risk)} is the risk that fishing may add.`;
    case 'hopeless':
      return `Even with ${closure.overcrowded ? 'the safest harvest' : 'no fishing'}, the chance of a stock below the limit (${limitText(result)}) is still ${percent(closure.riskBySeason.at(-1) ?? NaN)} after ${seasonsText(result.setting.seasons, result.units)}.`;
  }
}

export function riskSentence(result: Recommendation, { metrics, intervals, goalRisk }: ScoredStrategy): string {
  const { closure, goal, setting, units } = result;
  const since = closure.riskFrom > 1 ? ` from ${seasonName(result, closure.riskFrom)} on` : '';
  if (setting.replicates === 1)
    return `The stock ${metrics.risk > 0 ? 'falls below' : 'stays above'} the limit (${limitText(result)})${since}.`;
  const against = closure.case === 'natural' ? `, of which fishing adds ${percent(goalRisk)}` : '';
  return (
    `The chance of a stock below the limit (${limitText(result)}) is at most ${percent(metrics.risk)} in any ${units.season}` +
    `${since} (${percent(intervals.risk.lower)} to ${percent(intervals.risk.upper)})${against}; the goal is ${percent(goal.risk)}.`
  );
}

/** When nature uses up most of the goal, small changes in it move the advice a long way. */
export function tightGoalCaveat({ closure, goal }: Recommendation): string | undefined {
  const natural = Math.max(...closure.riskBySeason.slice(closure.riskFrom - 1));
  if (closure.overcrowded || closure.case === 'natural' || closure.case === 'hopeless' || natural <= goal.risk / 2)
    return undefined;
  return `Even a closed fishery has a risk of ${percent(natural)}, which leaves little of the ${percent(goal.risk)} for fishing. The answer is sensitive to that goal, to the limit and to the random seed.`;
}

function stressText({ name, factor = NaN }: StressTest, level: number, result: Recommendation): string {
  const seasons = seasonsText(level, result.units);
  return {
    surveyBias: `a survey that overstates the stock by ${percent(level - 1)}`,
    lag: `a survey ${seasons} late`,
    catchBias: `unreported catch of ${percent(level - 1)}`,
    shock: `${seasons} running that each leave ${percent(1 - factor)} less stock`,
  }[name];
}

export function stressSentence(result: Recommendation): string | undefined {
  if (result.stress.length === 0) return undefined;
  const breaks = result.stress.flatMap((test) => {
    const first = test.levels.find((level) => level.breaks);
    return first ? `${stressText(test, first.level, result)} (${percent(first.risk)})` : [];
  });
  return breaks.length > 0
    ? `The rule misses its risk goal under ${listed(breaks, 'or')}.`
    : 'The rule keeps its risk goal under every stress tried.';
}

function stressTable(result: Recommendation): Table {
  return {
    kind: 'table',
    title: 'Stress tests of the recommended rule',
    columns: [
      { label: 'If there is' },
      { label: result.closure.case === 'natural' ? 'Added risk' : 'Risk', format: 'percent', bound: result.goal.risk },
      { label: measured('Mean catch', result.units) },
      { label: 'Goal' },
    ],
    rows: result.stress.flatMap((test) =>
      test.levels.map(({ level, risk, meanCatch, breaks }) => [
        capitalised(stressText(test, level, result)),
        risk,
        meanCatch,
        breaks ? 'Missed' : risk > result.goal.risk ? 'Borderline' : 'Kept',
      ]),
    ),
  };
}

function quotaRiskTable(result: Recommendation): Table {
  const { seasons } = result.setting;
  const shown = [...new Set([1, 2, 3, 5, 10, 20, seasons])].filter((season) => season <= seasons).sort((a, b) => a - b);
  return {
    kind: 'table',
    title: 'Risk by constant quota and time',
    columns: [
      { label: measured('Quota', result.units) },
      ...shown.map((season) => ({
        label: capitalised(seasonName(result, season)),
        format: 'percent' as const,
        bound: result.goal.risk,
      })),
    ],
    rows: result.quotaRisk.map(({ quota, riskBySeason }) => [
      quota,
      ...shown.map((season) => riskBySeason[season - 1]),
    ]),
    note: 'The chance that the stock is below the limit by then, if the quota is never changed.',
  };
}

export function rulePlot({ setting, units }: Recommendation, rule: ScoredStrategy): Plot {
  const goals = rule.rule === 'escapement' ? [rule.escapement].flat() : [];
  const x = spaced(
    0,
    1.2 * Math.max(setting.reference.unfished, setting.reference.stockAtMsy, setting.start, ...goals),
    121,
  );
  const series =
    goals.length > 1
      ? range(goals.length).map((i): Series => ({
          name: `${capitalised(units.season)} ${i + 1} of the cycle`,
          style: 'line',
          x,
          y: firstQuotas({ rule: 'escapement', escapement: goals[i] }, x),
          colour: i,
        }))
      : [{ name: 'Quota', style: 'line' as const, x, y: firstQuotas(rule, x), colour: 0, quiet: true }];
  return {
    kind: 'plot',
    title: 'The recommended rule',
    caption: `Read the quota off the line at the latest estimate of the stock${rule.maxChange ? ', then apply the limit on change' : ''}.`,
    x: amountAxis('Estimated stock', units),
    y: amountAxis('Quota', units),
    series,
    marks: [
      { axis: 'x', at: setting.limit, label: 'Limit', tone: 'bad' },
      { axis: 'x', at: setting.start, label: `Now: ${figure(setting.start)}`, tone: 'plain' },
    ],
  };
}

export function scenarioSection(result: Recommendation, strategies: ScoredStrategy[]): Section {
  const blocks =
    strategies.length > 0
      ? [
          fanPanels(result, strategies, 'stock'),
          fanPanels(result, strategies, 'catch'),
          ...strategyDetails(result, strategies, result.goal.risk),
        ]
      : [];
  return {
    heading: 'Scenarios',
    blocks: present<Block>(...blocks, quotaRiskTable(result), result.stress.length > 0 && stressTable(result)),
  };
}
