/** The advice sheet for an assessment at age. */
import { present } from '../../../note.js';
import type { Panels } from '../../findings.js';
import {
  adviceCatchPlot,
  catchCaption,
  historyPanels,
  levelMark,
  quietSeries,
  smallPlot,
  statusLights,
} from '../../findings/advise/history.js';
import { outlookSections } from '../../findings/advise/outlook.js';
import { keyFigures, quotaAnswer, riskCaveats, type WithAdvice } from '../../findings/advise/quota.js';
import { scenarioTable, type StockScale } from '../../findings/advise/scenarios.js';
import { modelCaveat } from '../../findings/assumptions.js';
import { measured } from '../../findings/words.js';
import type { AgeFit } from '../../results.js';
import type { KindReport, Sheet } from '../kind.js';
import {
  ageBlocks,
  ageFitPage,
  agePanels,
  ageStatusSentence,
  ASSESSMENT_CAVEAT,
  proposalCaveat,
  stockMarks,
} from './fit.js';

type AgeAdvised = WithAdvice & { fit: AgeFit };

function history(result: AgeAdvised): Panels {
  const { history: past, points, reference, status } = result.fit;
  const { interim, year } = result.advice;
  const stock = quietSeries(
    'Spawning biomass',
    'line',
    [...past.years, status.year ?? NaN, ...(interim ? [year ?? NaN] : [])],
    [...past.stock, status.stock.estimate, ...(interim ? [result.setting.start] : [])],
  );
  return historyPanels(
    [
      adviceCatchPlot(result, past.years, past.catch, reference.msy.estimate),
      smallPlot(`Recruits, age ${result.fit.recruitment.firstAge}`, [
        quietSeries('Recruits', 'bars', past.years, past.recruits),
      ]),
      smallPlot(
        `Mean F, ages ${points.meanFAges.value.join('–')}`,
        [quietSeries('Mean F', 'line', past.years, past.meanF)],
        [levelMark(points.fMsy.value, 'Fmsy')],
      ),
      smallPlot(measured('Spawning biomass', result.units), [stock], stockMarks(result.fit, 'y')),
    ],
    catchCaption(result),
  );
}

function forecastNote({ scenarios, setting }: WithAdvice): string {
  const isHopeful = scenarios.some(({ stock, belowLimit }) => stock > 1.1 * setting.limit && belowLimit > 0.5);
  return isHopeful
    ? 'The stock is the forecast with mean recruits. The chances allow for fewer recruits from a low stock, and so the forecast is probably too high. '
    : 'The stock is the forecast with mean recruits, and the chances are simulated. ';
}

function sheet(result: AgeAdvised): Sheet {
  const { fit, advice, setting, units } = result;
  const { limit, trigger, fMsy } = fit.points;
  const scale: StockScale = {
    title: (rest) => measured(`Spawning biomass ${rest}`, units),

    look: { digits: 3 },
    healthy: { at: trigger.value, name: 'trigger' },
    limit: setting.limit,
    simulated:
      ' Recruits here follow the stock, so the middle state can differ from the forecast, which takes mean recruits.',
  };
  const scenarios = scenarioTable(result, {
    pressure: 'Mean F',
    stock: (when) => ({ label: measured(`Stock ${when}`, units), digits: 3 }),
    stockOf: ({ stock }) => stock,
    note: forecastNote(result),
    precautionary: 'ICES’s upper bound on F, at which 5% of years end below the limit once the stock has settled',
  });
  const isAgreed = [limit, trigger, fMsy].every(({ given }) => given);
  return {
    answer: quotaAnswer(result, ageStatusSentence(fit, units, { year: advice.year, stock: setting.start })),
    figures: keyFigures(result),
    lights: statusLights(
      [...fit.history.years, fit.status.year ?? NaN],
      fit.history.meanF.map((F) => F / fMsy.value),
      [...fit.history.stock, fit.status.stock.estimate],
      scale,
    ),
    decision: [history(result), scenarios],
    grounds: `The assessment is taken as it stands, ${isAgreed ? 'with its agreed reference points' : 'and reference points that it lacks are proposed here'}.`,
    caveats: present(proposalCaveat(fit, units), ...riskCaveats(result), `${ASSESSMENT_CAVEAT} ${modelCaveat(result)}`),
    sections: outlookSections(result, scale),
  };
}

export const atAgeReport: KindReport<AgeFit> = {
  fitPage: ageFitPage,
  mainChart: agePanels,
  stockBlocks: ageBlocks,
  diagnostics: () => [],
  sheet,
  recordedStock: (units) => measured('Spawning biomass', units),
};
