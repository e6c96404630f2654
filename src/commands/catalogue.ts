/** What runs each command. The routes and the OpenAPI document are made from this list too. */
import { recorded } from '../study/meeting.js';
import { advise, scenarioBasis, type AdviseResult } from '../analyses/advise/advise.js';
import { adviseAll, fitAll, type AllStocksResult } from '../analyses/all-stocks/all-stocks.js';
import { allocate, type AllocateResult } from '../analyses/allocate/allocate.js';
import { compare, comparisonOf, type CompareResult } from '../analyses/compare/compare.js';
import { cycle, type CycleResult } from '../analyses/cycle/cycle.js';
import { deplete, type DepleteResult } from '../analyses/deplete/deplete.js';
import { explore, type ExploreResult } from '../analyses/explore/explore.js';
import { fit, type FitResult } from '../analyses/fit/fit.js';
import { optimize, type OptimizeResult } from '../analyses/optimize/optimize.js';
import { rescue, type RescueResult } from '../analyses/rescue/rescue.js';
import { strategyOf, type StrategyResult } from '../analyses/strategies.js';
import { adviseFindings } from '../report/findings/advise/advise.js';
import { allStocksFindings } from '../report/findings/all-stocks/all-stocks.js';
import { allocateFindings } from '../report/findings/allocate/allocate.js';
import { compareFindings } from '../report/findings/compare/compare.js';
import { cycleFindings } from '../report/findings/cycle/cycle.js';
import { depleteFindings } from '../report/findings/deplete/deplete.js';
import { exploreFindings } from '../report/findings/explore/explore.js';
import { fitFindings } from '../report/findings/fit/fit.js';
import { optimizeFindings } from '../report/findings/optimize/optimize.js';
import { rescueFindings } from '../report/findings/rescue/rescue.js';
import { worded } from '../report/notes/index.js';
import type { Engine } from '../report/report.js';
import { BATCH_SIZE } from '../simulation/futures.js';
import { studySchema, type Study } from '../study/schema.js';
import type { Analysis } from './analysis.js';
import { COMMANDS } from './list.js';

const withData = studySchema.required({ data: true });

function engineFor(study: Study, baseline: StrategyResult | null | undefined, riskFrom: number): Engine | undefined {
  if (!baseline) return undefined;
  const { header, simulation } = comparisonOf(study);
  const operatingModels = simulation.operatingModels.slice(0, BATCH_SIZE);
  return {
    header: worded(header),
    simulation: { ...simulation, operatingModels, riskFrom },
    goal: study.goal,
    baseline: strategyOf(baseline),
  };
}

interface Results {
  advise: AdviseResult;
  fit: FitResult;
  compare: CompareResult;
  optimize: OptimizeResult;
  cycle: CycleResult;
  rescue: RescueResult;
  deplete: DepleteResult;
  allocate: AllocateResult;
  explore: ExploreResult;
  adviseAll: AllStocksResult;
  fitAll: AllStocksResult;
}

export const ANALYSES: { [Name in keyof Results]: Analysis<Results[Name]> } = {
  advise: {
    ...COMMANDS.advise,
    input: withData,
    run: advise,
    findings: adviseFindings,
    room: (study, result) => ({ result, basis: scenarioBasis(study) }),
    toKeep: (study, { advice: { record } }) =>
      record ? { ...study, advice: recorded(study.advice ?? {}, record) } : study,
  },
  fit: {
    ...COMMANDS.fit,
    input: withData,
    run: fit,
    findings: fitFindings,
  },
  compare: {
    ...COMMANDS.compare,
    input: studySchema.required({ strategies: true }),
    run: compare,
    findings: compareFindings,
    engine: (study, { strategies, goal }) =>
      engineFor(
        study,
        strategies.find(({ rule }) => rule !== 'advice'),
        goal.from,
      ),
  },
  optimize: {
    ...COMMANDS.optimize,
    input: studySchema,
    run: optimize,
    findings: optimizeFindings,
    engine: (study, { recommended, closure }) => engineFor(study, recommended, closure.riskFrom),
  },
  cycle: {
    ...COMMANDS.cycle,
    input: studySchema,
    run: cycle,
    findings: cycleFindings,
  },
  rescue: {
    ...COMMANDS.rescue,
    input: studySchema,
    run: rescue,
    findings: rescueFindings,
  },
  deplete: {
    ...COMMANDS.deplete,
    input: withData,
    run: deplete,
    findings: depleteFindings,
  },
  allocate: {
    ...COMMANDS.allocate,
    input: studySchema.required({ allocation: true }),
    run: allocate,
    findings: allocateFindings,
  },
  explore: {
    ...COMMANDS.explore,
    input: studySchema.required({ model: true }),
    run: explore,
    findings: exploreFindings,
  },
  adviseAll: {
    name: 'advise-all',
    summary: 'Advises on every stock of a table',
    input: withData,
    command: { name: 'advise', when: (study) => Boolean(study.fit?.all) },
    flags: [],
    run: adviseAll,
    findings: allStocksFindings,
  },
  fitAll: {
    name: 'fit-all',
    summary: 'Fits every stock of a table, and can test its forecasts on years held back',
    input: withData,
    command: { name: 'fit', when: (study) => Boolean(study.fit?.all ?? study.fit?.hindcast) },
    flags: [],
    run: fitAll,
    findings: allStocksFindings,
  },
};

export const ANALYSIS_LIST: Analysis[] = Object.values(ANALYSES);

export function analysisNamed(name: string): Analysis | undefined {
  return ANALYSIS_LIST.find((analysis) => analysis.name === name);
}
