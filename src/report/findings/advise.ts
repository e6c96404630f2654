import { changeText, listed, percent } from '../../format.js';
import { present } from '../../note.js';
import type { Block, Findings, Section } from '../findings.js';
import type { AdviseResult } from '../results.js';
import { assumptionsSection, modelCaveat } from './assumptions.js';
import { ageStatusSentence, ASSESSMENT_CAVEAT, proposalCaveat } from './at-age.js';
import {
  catchRateCaveat,
  checklistTable,
  fitSections,
  groundsSentence,
  mainChart,
  pooledText,
  statusSentence,
  verdictFigure,
} from './fit.js';
import { limitText, stockOverview } from './futures.js';
import { quotaSentence, setBySentence, type Advised } from './quota.js';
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
import {
  isSalmon,
  profilePlot,
  runTable,
  salmonAnswer,
  salmonCaveats,
  salmonFigures,
  salmonScenarios,
} from './salmon.js';
import { nextSurveyTable, reopeningSentence, scenarioTable } from './scenarios.js';
import { scoreTable } from './scores.js';
import { amount, heading, modelTitle, ruleText, seasonsText, text, verdictCaveat } from './words.js';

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
  const { recommended, strategies, closure, advice } = result;
  const fishes = recommended !== null && !isClosure(recommended);
  const isTuned = advice.tuned;
  const atAge = fit.kind === 'at-age' ? fit : undefined;
  const focus = recommended ? strategies.length - 1 : undefined;
  const decision = [scenarioTable(result), atAge ? mainChart(fit, units) : stockOverview(result, strategies, focus)];
  const nextSurvey = advice.nextSurvey && nextSurveyTable(advice.nextSurvey, result);
  const longRun = present<Block>(
    fishes && text(`The rule: ${ruleText(recommended, units)}. ${riskSentence(result, recommended, isTuned)}`),
    isTuned && text(closureSentence(result)),
    scoreTable(result, strategies, focus),
    fishes && rulePlot(result, recommended),
  );
  const assumed = `Assumed: ${[pooledText(fit), ...result.setting.assumed].join('; ')}. ${modelCaveat(result)}`;
  const longRunSection = {
    heading: 'The long run',
    blocks: [...longRun, ...scenarioSection(result, strategies, isTuned).blocks],
  };
  if (isSalmon(result)) {
    return {
      ...common,
      answer: salmonAnswer(result),
      figures: [...salmonFigures(result), verdictFigure(fit)],
      decision: [salmonScenarios(result), runTable(result), profilePlot(result)],
      caveats: present(verdictCaveat(fit), ...salmonCaveats(result), assumed),
      sections: [...fitSections(fit, units, []), longRunSection, assumptionsSection(result, false)],
    };
  }
  return {
    ...common,
    terminal: present(nextSurvey, ...common.terminal),
    answer: present(
      quotaSentence(result),
      setBySentence(result),
      atAge
        ? ageStatusSentence(atAge, units, { year: advice.year, stock: result.setting.start })
        : statusSentence(fit, units),
      nearTermSentence(result),
      isTuned && fishes && riskSentence(result, recommended, true),
      isTuned && closure.bound.some((bound) => bound > result.goal.risk) && closureSentence(result),
      groundsSentence(fit),
    ),
    figures: keyFigures(result),
    decision,
    caveats: present(
      verdictCaveat(fit),
      atAge && proposalCaveat(atAge, units),
      catchRateCaveat(fit),
      disagreementCaveat(result),
      isTuned && tightGoalCaveat(result),
      stressSentence(result, isTuned),
      advice.nextSurvey && reopeningSentence(advice.nextSurvey),
      atAge ? `${ASSESSMENT_CAVEAT} ${modelCaveat(result)}` : assumed,
    ),
    sections: present<Section>(
      nextSurvey && { heading: 'Next year', blocks: [nextSurvey] },
      longRunSection,
      ...fitSections(fit, units, decision),
      assumptionsSection(result, false),
    ),
  };
}

function nearTermName({ advice: { nearTerm }, setting, units }: Advised): string {
  const seasons = nearTerm?.seasons ?? NaN;
  return `in ${setting.firstYear === null ? seasonsText(seasons, units) : setting.firstYear + seasons}`;
}

function nearTermSentence(result: Advised): string | undefined {
  const { nearTerm, interim, year } = result.advice;
  if (!nearTerm) return undefined;
  const then =
    nearTerm.rule === nearTerm.closure
      ? 'with or without fishing'
      : `under this rule, against ${percent(nearTerm.closure)} with no fishing`;
  return `The chance that it is below the limit (${limitText(result)}) is ${percent(nearTerm.today)} ${interim ? `in ${year}` : 'today'}, and ${percent(nearTerm.rule)} ${nearTermName(result)} ${then}.`;
}

function keyFigures(result: Advised): Findings['figures'] {
  const { advice, fit, units } = result;
  const { quota, change, nearTerm, year } = advice;
  return present(
    {
      label: `Quota${year ? ` for ${year}` : ''}`,
      value: amount(quota ?? 0, units),
    },
    change !== null && {
      label: `Change from the ${advice.interim ? 'interim' : 'last'} catch`,
      value: changeText(change),
    },
    nearTerm && { label: `Below the limit ${nearTermName(result)}`, value: percent(nearTerm.rule) },
    verdictFigure(fit),
  );
}

/** Only a gap wider than this share is called a disagreement. */
const DISAGREEMENT = 0.2;

function disagreementCaveat({ advice: { byCurve }, units }: Advised): string | undefined {
  const quotas = byCurve.map(({ quota }) => quota);
  if (!quotas.some(Boolean)) return undefined;
  const each = listed(
    byCurve.map(
      ({ model, quota }) =>
        `${modelTitle(model)} would give ${quota > 0 ? `about ${amount(quota, units, 2)}` : 'no quota'}`,
    ),
  );
  return `The curves ${Math.min(...quotas) < (1 - DISAGREEMENT) * Math.max(...quotas) ? 'disagree' : 'roughly agree'}. Taken alone, and before any limit on change, ${each}.`;
}
