import { listed, percent } from '../../format.js';
import { present } from '../../note.js';
import type { Block, Findings } from '../findings.js';
import type { AdviseResult, Recommendation } from '../results.js';
import { assumptionsSection, modelCaveat } from './assumptions.js';
import {
  checklistTable,
  fitSections,
  groundsSentence,
  mainChart,
  pooledText,
  statusSentence,
  verdictFigure,
} from './fit.js';
import { stockOverview } from './futures.js';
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
import { scoreTable } from './scores.js';
import { amount, heading, modelTitle, ruleText, text, verdictCaveat } from './words.js';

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
      groundsSentence(fit),
      fishes &&
        recommended.rule !== 'escapement' &&
        `The rule behind it: ${ruleText(recommended, units)}.${fit.kind === 'catch-index' ? ` On the fit's own scale, which is not the index's, the stock is now ${amount(result.setting.start, units)}.` : ''}`,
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
      assumptionsSection(result, false),
    ],
  };
}

function rateAssumption({ goal, recommended, units }: Advised): string[] {
  return goal.fraction === undefined || recommended?.rule === 'escapement'
    ? []
    : [`no rule may take over ${percent(goal.fraction)} of the stock a ${units.season}`];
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
  if (advice.quota === 0 && advice.escapementGoal === null)
    return `Advised quota for ${when}: zero, since the stock is below the level at which the best safe rule starts to fish.`;
  if (advice.escapementGoal === null) return `Advised quota for ${when}: ${quota}${changeText(result)}.`;
  if (recommended.rule !== 'escapement') {
    return `Advised for ${when}: at the expected run, a quota of ${quota}${changeText(result)}, with an escapement goal of ${amount(advice.escapementGoal, units)}.`;
  }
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

/** Each curve's own figure comes from a rough search, so only a gap wider than this share is called a disagreement. */
const DISAGREEMENT = 0.2;

function disagreementCaveat({ advice: { byCurve }, units }: Advised): string | undefined {
  if (byCurve.length === 0) return undefined;
  const quotas = byCurve.map(({ quota }) => quota);
  const each = listed(
    byCurve.map(
      ({ model, quota }) =>
        `${modelTitle(model)} would give ${quota > 0 ? `about ${amount(quota, units, 2)}` : 'no quota'}`,
    ),
  );
  return `The curves ${Math.min(...quotas) < (1 - DISAGREEMENT) * Math.max(...quotas) ? 'disagree' : 'roughly agree'}. Taken alone, and with no margin for sampling error, ${each}.`;
}

function extrapolationCaveat({ advice: { escapementGoal }, fit, units }: Advised): string | undefined {
  if (fit.kind !== 'spawner-recruit' || escapementGoal === null) return undefined;
  const most = Math.max(...fit.broods.map(({ spawners }) => spawners));
  if (escapementGoal <= most) return undefined;
  return `The goal is above any escapement on record (${amount(most, units)}) and above the one for MSY (${amount(fit.escapementAtMsy.estimate, units, 2)}). It is set by the risk goal, and what so many spawners yield is an extrapolation.`;
}
