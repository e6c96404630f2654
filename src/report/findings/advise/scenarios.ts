/** The tables that a quota decision is read from. */
import type { Scenario } from '../../../analyses/advise/scenarios.js';
import { figure, listed, percent } from '../../../format.js';
import type { NextSurvey } from '../../../stocks/catch-index/next-survey.js';
import { rounded } from '../../../stocks/catch-index/procedure.js';
import type { Block, Table } from '../../findings.js';
import type { AdviseResult, Recommendation } from '../../results.js';
import { limitText } from '../futures.js';
import { alarmColumn, measured, riskColumn } from '../words.js';

export function scenarioTable(result: AdviseResult & Recommendation): Table {
  const { scenarios, advice, fit, units } = result;
  const isAtAge = fit.kind === 'at-age';
  const after = advice.year === null ? `a ${units.season} on` : `in ${advice.year + 1}`;
  const isHeld = scenarios.some(({ name }) => name.startsWith('Long-run risk'));
  return {
    kind: 'table',
    title: `Catch scenarios${advice.year === null ? '' : ` for ${advice.year}`}`,
    columns: [
      { label: 'Option' },
      { label: measured('Quota', units) },
      { label: 'Change', format: 'change' },
      { label: isAtAge ? 'Mean F' : 'F/Fmsy', format: 'ratio' },
      isAtAge ? { label: measured(`Stock ${after}`, units), digits: 3 } : { label: `B/Bmsy ${after}`, format: 'ratio' },
      { label: 'Stock change', format: 'change' },
      alarmColumn('Chance of overfishing', 'Overfishing'),
      riskColumn(`Below the limit ${after}`, result.goal.risk),
    ],
    rows: scenarios.map((row) => [
      row.name,
      row.quota,
      row.change,
      row.F ?? row.fractionToMsy,
      isAtAge ? row.stock : row.stockToMsy,
      row.stockChange,
      row.overfishing,
      row.belowLimit,
    ]),
    highlight: 0,
    digits: scenarios.map(quotaDigits),
    note:
      `${isAtAge ? forecastNote(result) : ''}Change is from the ${advice.interim ? 'interim' : 'last'} catch. Overfishing is F above Fmsy, and the limit is ${limitText(result)}.` +
      (isHeld
        ? ` “Long-run risk of 5%” is ${isAtAge ? 'the highest F that leaves 5% of years below the limit' : `the same rule, tuned to that risk over all ${result.setting.seasons} years${result.closure.bound.some((bound) => bound > result.goal.risk) ? ', or to a little above closure’s risk where that is higher' : ''}`}.`
        : ''),
  };
}

export function reopeningSentence({ indices, year, expected }: NextSurvey): string {
  const name = indices.length > 1 ? `the geometric mean of ${listed(indices)}` : `“${indices[0]}”`;
  return `Reopen the assessment if ${name} for ${year} is below ${figure(expected.lower)} or above ${figure(expected.upper)}.`;
}

export function nextSurveyTable(survey: NextSurvey, { units }: AdviseResult): Block {
  return {
    kind: 'table',
    title: `What the index of ${survey.year} would mean`,
    columns: [
      { label: 'Index' },
      { label: 'Percentile', format: 'plain' },
      { label: `B/Bmsy in ${survey.quotaYear}`, format: 'ratio' },
      { label: measured(`Quota for ${survey.quotaYear}`, units), digits: 2 },
    ],
    rows: survey.outcomes.map(({ index, below, stockToMsy, quota }) => [index, 100 * below, stockToMsy, quota]),
    note: `From a quick refit, if the advised quota is caught. The fit expects a value between the first row and the last, ${percent(0.95)} of the time.`,
  };
}

/** A typed quota is shown as it was typed, and one for salmon as the difference that it is. */
export function quotaDigits({ proposed, escapement }: Scenario): number {
  return proposed || (escapement !== undefined && escapement > 0 && rounded(escapement) === escapement) ? 9 : 3;
}

function forecastNote({ scenarios, setting }: AdviseResult & Recommendation): string {
  const isHopeful = scenarios.some(({ stock, belowLimit }) => stock > 1.1 * setting.limit && belowLimit > 0.5);
  return isHopeful
    ? 'The stock is the forecast with mean recruits. The chances allow for fewer recruits from a low stock, and so the forecast is probably too high. '
    : 'The stock is the forecast with mean recruits, and the chances are simulated. ';
}
