/** What a fit says, in sentences. */
import type { Units } from '../../../analyses/result.js';
import type { Verdict } from '../../../estimation/checklist.js';
import type { CycleEvidence } from '../../../estimation/recruitment/cycles.js';
import { capitalised, figure, listed, percent } from '../../../format.js';
import { present } from '../../../note.js';
import type { Findings, Tone } from '../../findings.js';
import {
  ageStatusSentence,
  ASSESSMENT_CAVEAT,
  fMsySentence,
  pointsTable,
  proposalCaveat,
} from '../../kinds/at-age/fit.js';
import { evidenceSentence } from '../../kinds/catch-index/evidence.js';
import type { FitResult, StockFit } from '../../results.js';
import { readingText } from '../reading.js';
import { amount, digitsFor, estimateText, heading, modelTitle, text, verdictCaveat } from '../words.js';
import { checklistTable, fitSections, mainChart, parameterTable, priorBlocks, referenceTable } from './sections.js';

const VERDICT_TONES: Record<Verdict, Tone> = { usable: 'good', 'use with care': 'care', 'not usable': 'bad' };

export function verdictFigure({ diagnostics: { verdict } }: StockFit): Findings['figures'][number] {
  return { label: 'The fit', value: capitalised(verdict), tone: VERDICT_TONES[verdict] };
}

export function statusSentence(fit: StockFit, units: Units): string {
  const { status } = fit;
  if (fit.kind === 'at-age') return ageStatusSentence(fit, units);
  if (fit.kind === 'spawner-recruit')
    return `The next run${status.year ? `, in ${status.year},` : ''} is expected at ${amount(status.stock.estimate, units)} (${figure(status.stock.lower, 2)} to ${figure(status.stock.upper, 2)}).`;
  const { estimate, lower, upper } = status.stockToMsy;
  const pressure = figure(fit.fractionToMsy.estimate, 2);
  return (
    `The stock is at ${percent(estimate)} of the level that gives MSY (${percent(lower)} to ${percent(upper)}). ` +
    `In ${fit.history.years.at(-2)} it was fished at ${pressure === '1' ? 'about' : `${pressure} times`} the MSY rate.`
  );
}

export function groundsSentence(fit: StockFit): string | undefined {
  return fit.kind === 'catch-index' && fit.evidence ? evidenceSentence(fit.evidence) : undefined;
}

export function catchRateCaveat(fit: StockFit): string | undefined {
  if (fit.kind !== 'catch-index' || fit.catchRates.indices.length === 0) return undefined;
  const { indices, creep } = fit.catchRates;
  const names = listed(
    indices.map((name) => `“${name}”`),
    'and',
    3,
  );
  if (creep)
    return `A yearly ${creep > 0 ? 'gain' : 'loss'} of ${percent(Math.abs(creep))} in the fleet’s efficiency has been taken out of ${names}.`;
  if (creep === 0) return undefined;
  return `${indices.length > 1 ? `The indices ${names} are` : `The index ${names} is`} the fishery’s own catch rate, which better gear can hold up while the stock falls. If you know the yearly gain in efficiency, give it with --creep.`;
}

export function cycleSentence({
  period,
  phaseYears,
  aicc,
  constantAicc,
  supported,
}: CycleEvidence): string | undefined {
  if (phaseYears.length === 1) return undefined;
  const scores =
    aicc === null || constantAicc === null
      ? 'there are too few broods to tell'
      : `AICc ${aicc.toFixed(1)} with it, ${constantAicc.toFixed(1)} without`;
  return `The data ${supported ? 'support' : 'do not support'} a ${period}-year cycle (${scores}).`;
}

export function pooledText({ curves }: StockFit): string {
  const pooled = curves.filter(({ weight }) => weight > 0).map(({ model }) => modelTitle(model));
  return pooled.length > 1 ? `the ${listed(pooled)} curves in equal shares` : `the ${pooled[0]} curve`;
}

function ageFitFindings(result: FitResult & { kind: 'at-age' }): Findings {
  const { units, reference, status } = result;
  const hasFmsy = reference.fMsy.estimate > 0;
  const decision = [pointsTable(result, units), mainChart(result, units)];
  return {
    ...heading(result, 'the assessment and its reference points'),
    answer: [
      hasFmsy ? fMsySentence(result, units) : 'This table gives no precautionary Fmsy.',
      statusSentence(result, units),
    ],
    figures: present(
      hasFmsy && { label: 'Fmsy', value: figure(reference.fMsy.estimate, 2) },
      hasFmsy && { label: 'MSY', value: amount(reference.msy.estimate, units) },
      { label: `Spawning biomass in ${status.year}`, value: amount(status.stock.estimate, units) },
      verdictFigure(result),
    ),
    decision,
    caveats: present(verdictCaveat(result), proposalCaveat(result, units), ASSESSMENT_CAVEAT),
    sections: fitSections(result, units, decision),
    terminal: readingText(result.reading).map(text),
  };
}

export function fitFindings(result: FitResult): Findings {
  if (result.kind === 'at-age') return ageFitFindings(result);
  const { units, diagnostics } = result;
  const reference = result.kind === 'spawner-recruit' ? result.meanReference : result.reference;
  const isUsable = diagnostics.verdict !== 'not usable';
  const source =
    result.kind === 'spawner-recruit'
      ? `an escapement of ${estimateText(result.meanReference.escapementAtMsy, units)}`
      : `${percent(reference.fractionAtMsy.estimate)} of the stock a year`;
  const decision = isUsable
    ? [referenceTable(result, units), mainChart(result, units)]
    : [checklistTable(result), mainChart(result, units)];
  return {
    ...heading(result, 'the fitted stock'),
    answer: isUsable
      ? present(
          `MSY is ${estimateText(reference.msy, units)}, from ${source}.`,
          statusSentence(result, units),
          result.kind === 'catch-index' &&
            `The chance that it is below the MSY level is ${percent(result.status.belowMsy)}.`,
          groundsSentence(result),
          result.kind === 'spawner-recruit' && result.cycle && cycleSentence(result.cycle),
          `The fit uses ${pooledText(result)}. Verdict: ${diagnostics.verdict}.`,
        )
      : [
          'These data cannot tell what the stock is like.',
          'The estimates are shown only to help find out why, and must not be used to set a quota.',
        ],
    figures: present(
      isUsable && { label: 'MSY', value: amount(reference.msy.estimate, units, digitsFor(reference.msy)) },
      isUsable &&
        result.kind === 'catch-index' && {
          label: 'Stock over its MSY level',
          value: percent(result.status.stockToMsy.estimate),
        },
      verdictFigure(result),
    ),
    decision,
    caveats: present(verdictCaveat(result), catchRateCaveat(result)),
    sections: fitSections(result, units, decision),
    terminal: [...priorBlocks(result, units), parameterTable(result, units), ...readingText(result.reading).map(text)],
  };
}
