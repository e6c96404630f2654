import { listed, percent } from '../../numerics/format.js';
import type { AdviseResult } from '../../study/advise.js';
import type { Recommendation } from '../../study/recommend.js';
import type { Block, Findings } from '../findings.js';
import {
  checklistTable,
  fitSections,
  mainChart,
  pooledText,
  statusSentence,
  verdictCaveat,
  verdictFigure,
} from './fit.js';
import { assumptionsSection, modelCaveat, scoreTable, stockOverview } from './futures.js';
import { readingText } from './reading.js';
import {
  closureSentence,
  isClosure,
  riskSentence,
  rulePlot,
  scenarioSection,
  stressSentence,
  tightGoalCaveat,
} from './recommendation.js';
import { amount, heading, modelTitle, present, ruleText, text } from './words.js';

type Advised = AdviseResult & Recommendation;

export function adviseFindings(result: AdviseResult): Findings {
  const { fit, units } = result;
  const common = { ...heading(result, 'quota advice'), terminal: readingText(fit.reading).map(text) };
  if (!result.setting) {
    const decision = [checklistTable(fit), mainChart(fit, units)];
    return {
      ...common,
      answer: present('No quota can be advised: these data cannot tell what catch is safe.', result.advice.reason),
      figures: [{ label: 'Quota', value: 'No advice', tone: 'bad' }, verdictFigure(fit)],
      decision,
      caveats: ['A lack of evidence is no sign of a healthy stock, and no reason to raise the catch.'],
      sections: fitSections(fit, units, decision),
    };
  }
  const { recommended, strategies, closure } = result;
  const fishes = recommended !== null && !isClosure(recommended);
  const focus = recommended ? strategies.length - 1 : undefined;
  const decision = [scoreTable(result, strategies, focus), stockOverview(result, strategies, focus)];
  const scenarios = scenarioSection(result, strategies);
  return {
    ...common,
    answer: present(
      quotaSentence(result),
      statusSentence(fit, units),
      fishes && fit.kind === 'catch-index' && `The rule behind it: ${ruleText(recommended, units)}.`,
      fishes && riskSentence(result, recommended),
      (closure.case !== 'safe' || !fishes) && closureSentence(result),
      `Assumed: ${[pooledText(fit), ...result.setting.assumed, ...rateAssumption(result)].join('; ')}.`,
    ),
    figures: keyFigures(result),
    decision,
    caveats: present(
      verdictCaveat(fit),
      extrapolationCaveat(result),
      disagreementCaveat(result),
      tightGoalCaveat(result),
      stressSentence(result),
      modelCaveat(result),
    ),
    sections: [
      {
        ...scenarios,
        blocks: present<Block>(
          fishes && rulePlot(result, recommended),
          text(closureSentence(result)),
          ...scenarios.blocks,
        ),
      },
      ...fitSections(fit, units, decision),
      assumptionsSection(result),
    ],
  };
}

function rateAssumption({ goal }: Advised): string[] {
  return goal.fraction === undefined ? [] : [`no rule may take over ${percent(goal.fraction)} of the stock a year`];
}

function changeText({ advice: { change, lastCatch }, units }: Advised): string {
  if (change === null || lastCatch === null) return '';
  const size =
    Math.abs(change) < 0.005 ? 'the same as' : `${percent(Math.abs(change))} ${change > 0 ? 'above' : 'below'}`;
  return `, ${size} the last catch of ${amount(lastCatch, units)}`;
}

function quotaSentence(result: Advised): string {
  const { advice, recommended, units } = result;
  const when = advice.year === null ? 'the next run' : advice.year;
  const quota = amount(advice.quota ?? 0, units);
  if (!recommended) return `Advised quota for ${when}: zero. No catch can be called safe.`;
  if (isClosure(recommended)) return `Advised quota for ${when}: zero. No rule that fishes meets the goal.`;
  if (advice.escapementGoal === null) return `Advised quota for ${when}: ${quota}${changeText(result)}.`;
  const expected = advice.quota
    ? `that is a quota of ${quota}${changeText(result)}`
    : 'that leaves no quota, so fish only if the run proves larger than the goal';
  return `Advised escapement goal for ${when}: let ${amount(advice.escapementGoal, units)} spawn, and catch the rest. At the expected run ${expected}.`;
}

function keyFigures({ advice, fit, units }: Advised): Findings['figures'] {
  const { escapementGoal, quota, change, risk, year } = advice;
  return present(
    escapementGoal !== null && { label: 'Escapement goal', value: amount(escapementGoal, units) },
    {
      label: escapementGoal === null ? `Quota${year ? ` for ${year}` : ''}` : 'Quota at the expected run',
      value: amount(quota ?? 0, units),
    },
    change !== null && {
      label: 'Change from the last catch',
      value: `${change < 0 ? '−' : '+'}${percent(Math.abs(change))}`,
    },
    risk && { label: 'Risk', value: percent(risk.estimate) },
    verdictFigure(fit),
  );
}

function disagreementCaveat({ advice: { byCurve }, units }: Advised): string | undefined {
  const answers = byCurve.map(({ quota, escapementGoal }) =>
    escapementGoal === null
      ? `a quota of about ${amount(quota, units, 2)}`
      : `a goal of about ${amount(escapementGoal, units, 2)}`,
  );
  if (answers.length === 0) return undefined;
  if (new Set(answers).size === 1) return `Taken alone, each curve gives ${answers[0]}.`;
  return `The curves disagree. Taken alone, ${listed(byCurve.map(({ model }, i) => `${modelTitle(model)} gives ${answers[i]}`))}.`;
}

function extrapolationCaveat({ advice: { escapementGoal }, fit, units }: Advised): string | undefined {
  if (fit.kind !== 'spawner-recruit' || escapementGoal === null) return undefined;
  const most = Math.max(...fit.broods.map(({ spawners }) => spawners));
  if (escapementGoal <= most) return undefined;
  return `The goal is above any escapement on record (${amount(most, units)}) and above the one for MSY (${amount(fit.escapementAtMsy.estimate, units, 2)}). It is set by the risk goal, and what so many spawners yield is an extrapolation.`;
}
