/** What is said of a spawner-recruit fit. */
import type { Units } from '../../../analyses/result.js';
import type { CycleEvidence } from '../../../estimation/recruitment/cycles.js';
import { figure } from '../../../format.js';
import { present } from '../../../note.js';
import type { Estimate } from '../../../numerics/statistics.js';
import type { Block, Table } from '../../findings.js';
import { curveFitPage, parameterTable, priorText } from '../../findings/fit/curves.js';
import { amount, estimatesTable, estimateText, measured, text } from '../../findings/words.js';
import type { RecruitmentFit, ResultHeader } from '../../results.js';
import type { FitPage } from '../kind.js';
import { broodResiduals, recruitmentPlot } from './charts.js';

const EQUATIONS: Partial<Record<RecruitmentFit['model'], string>> = {
  ricker: 'R = alpha·S·exp(−beta·S)',
  'beverton-holt': 'R = alpha·S / (1 + beta·S)',
  shepherd: 'R = alpha·S / (1 + (beta·S)^gamma)',
};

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

export function broodReferenceTable(fit: RecruitmentFit, units: Units): Table {
  const { msy, escapementAtMsy, fractionAtMsy, unfished } = fit.meanReference;
  return estimatesTable(
    'Reference points',
    [
      [measured('MSY', units), msy],
      [measured('Escapement at MSY', units), escapementAtMsy],
      ['Harvest fraction at MSY', fractionAtMsy],
      [measured('Unfished run', units), unfished],
    ],
    `Intervals are 95%. These are for the mean brood, with the usual correction for lognormal error. The uncorrected, median curve has an MSY of ${amount(fit.reference.msy.estimate, units, 2)} from ${amount(fit.escapementAtMsy.estimate, units, 2)} spawners.`,
  );
}

function parameters(fit: RecruitmentFit, units: Units): Table {
  const { capacity, cycle, model } = fit;
  return parameterTable(
    fit,
    cycle?.phaseYears.map((year) => `the phase of ${year}`) ?? [],
    `: the median brood of S spawners returns ${EQUATIONS[model]}`,
    present<[string, Estimate]>(
      capacity && [measured('Capacity: the most recruits', units), capacity.recruits],
      capacity?.spawners && [measured('Spawners that give them, 1/beta', units), capacity.spawners],
    ),
  );
}

export function broodDiagnostics(fit: RecruitmentFit, units: Units): Block[] {
  const method = `Least squares on log recruits gives the median curve. The mean curve has alpha·exp(σ²/2) in place of alpha. Intervals come from a posterior with autocorrelated residuals. ${priorText(fit)}`;
  return [broodResiduals(fit), parameters(fit, units), text(method)];
}

export function broodFitPage(result: ResultHeader & RecruitmentFit): FitPage {
  const { meanReference, status, cycle, units } = result;
  const { estimate, lower, upper } = status.stock;
  return curveFitPage(
    result,
    meanReference.msy,
    `an escapement of ${estimateText(meanReference.escapementAtMsy, units)}`,
    {
      answer: present(
        `The next run${status.year ? `, in ${status.year},` : ''} is expected at ${amount(estimate, units)} (${figure(lower, 2)} to ${figure(upper, 2)}).`,
        cycle && cycleSentence(cycle),
      ),
      figures: [],
      decision: [broodReferenceTable(result, units), recruitmentPlot(result, units)],
      caveats: [],
      terminal: [parameters(result, units)],
    },
  );
}
