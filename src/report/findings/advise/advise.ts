import { capitalised, changeText, listed, percent } from '../../../format.js';
import { present } from '../../../note.js';
import type { Block, Findings, Section } from '../../findings.js';
import { ageStatusSentence, ASSESSMENT_CAVEAT, proposalCaveat } from '../../kinds/at-age/fit.js';
import {
  isSalmon,
  runTable,
  salmonAnswer,
  salmonCaveats,
  salmonFigures,
  salmonScenarios,
} from '../../kinds/salmon/sheet.js';
import type { AdviseResult } from '../../results.js';
import { assumptionsSection, modelCaveat } from '../assumptions.js';
import { catchRateCaveat, pooledText, statusSentence, verdictFigure } from '../fit/fit.js';
import { checklistTable, fitSections, mainChart } from '../fit/sections.js';
import { limitText, stockOverview } from '../futures.js';
import { readingText } from '../reading.js';
import {
  closureSentence,
  isClosure,
  riskSentence,
  rulePlot,
  scenarioSection,
  stressSentence,
  tightGoalCaveat,
} from '../recommendation.js';
import { scoreTable } from '../scores.js';
import { amount, heading, modelTitle, seasonsText, text, verdictCaveat } from '../words.js';
import { historyPanels } from './history.js';
import { changeSentence, changesSection, decisionText } from './meeting.js';
import { outlookSections } from './outlook.js';
import { quotaSentence, setBySentence, type Advised } from './quota.js';
import { nextSurveyTable, reopeningSentence, scenarioTable } from './scenarios.js';
import { trustLines } from './trust.js';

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
  const { advice } = result;
  const nextSurvey = advice.nextSurvey && nextSurveyTable(advice.nextSurvey, result);
  const history = historyPanels(result);
  const changes = changesSection(result);
  const annex = [longRunSection(result), ...fitSections(fit, units, []), assumptionsSection(result, false)];
  return {
    ...common,
    subtitle: `quota advice${advice.year === null ? '' : ` for ${advice.year}`}`,
    answer: present(...(isSalmon(result) ? salmonAnswer(result) : quotaAnswer(result)), changeSentence(result)),
    record: decisionText(result),
    figures: [...(isSalmon(result) ? salmonFigures(result) : keyFigures(result)), verdictFigure(fit)],
    decision: isSalmon(result)
      ? [history, salmonScenarios(result), runTable(result)]
      : [history, scenarioTable(result)],
    trust: trustLines(result),
    caveats: caveatsOf(result),
    sections: present<Section>(
      changes,
      ...outlookSections(result),
      nextSurvey && { heading: 'Next year', blocks: [nextSurvey] },
      ...annex.map((section) => ({ ...section, annex: true })),
    ),
    terminal: present(...(changes?.blocks ?? []), nextSurvey, ...common.terminal),
  };
}

function quotaAnswer(result: Advised): string[] {
  const { fit, advice, recommended, units, setting } = result;
  return present(
    quotaSentence(result),
    setBySentence(result),
    fit.kind === 'at-age'
      ? ageStatusSentence(fit, units, { year: advice.year, stock: setting.start })
      : statusSentence(fit, units),
    nearTermSentence(result),
    advice.tuned && recommended && !isClosure(recommended) && riskSentence(result, recommended, true),
  );
}

function caveatsOf(result: Advised): string[] {
  const { fit, advice, closure, goal, setting, units } = result;
  const assumed = `Assumed: ${[pooledText(fit), ...setting.assumed].join('; ')}. ${modelCaveat(result)}`;
  if (isSalmon(result)) return present(verdictCaveat(fit), ...salmonCaveats(result), assumed);
  return present(
    verdictCaveat(fit),
    fit.kind === 'at-age' && proposalCaveat(fit, units),
    catchRateCaveat(fit),
    disagreementCaveat(result),
    advice.tuned && closure.bound.some((bound) => bound > goal.risk) && closureSentence(result),
    advice.tuned && tightGoalCaveat(result),
    stressSentence(result, advice.tuned),
    advice.nextSurvey && reopeningSentence(advice.nextSurvey),
    fit.kind === 'at-age' ? `${ASSESSMENT_CAVEAT} ${modelCaveat(result)}` : assumed,
  );
}

function longRunSection(result: Advised): Section {
  const {
    recommended,
    advice: { tuned },
  } = result;
  const strategies = result.strategies.map((strategy) =>
    strategy.name === recommended?.name ? { ...strategy, name: 'Advised rule' } : strategy,
  );
  const fishes = recommended !== null && !isClosure(recommended);
  const focus = recommended ? strategies.length - 1 : undefined;
  const blocks = present<Block>(
    fishes && text(riskSentence(result, recommended, tuned)),
    tuned && text(closureSentence(result)),
    scoreTable(result, strategies, focus),
    stockOverview(result, strategies, focus),
    fishes && rulePlot(result, recommended),
  );
  return { heading: 'The long run', blocks: [...blocks, ...scenarioSection(result, strategies, tuned).blocks] };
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
      ? ', with or without fishing'
      : ` under this rule, and ${percent(nearTerm.closure)} with no fishing`;
  return `The chance that it is below the limit (${limitText(result)}) is ${percent(nearTerm.today)} ${interim ? `in ${year}` : 'today'}. ${capitalised(nearTermName(result))} it is ${percent(nearTerm.rule)}${then}.`;
}

function keyFigures(result: Advised): Findings['figures'] {
  const { advice, units } = result;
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
