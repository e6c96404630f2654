/** Every analysis, declared once. The commands, the routes and the OpenAPI document are made from this list. */
import { advise, type AdviseResult } from '../analyses/advise.js';
import { adviseAll, fitAll, type AllStocksResult } from '../analyses/all-stocks.js';
import { allocate, type AllocateResult } from '../analyses/allocate.js';
import { compare, comparisonOf, type CompareResult } from '../analyses/compare.js';
import { cycle, type CycleResult } from '../analyses/cycle.js';
import { deplete, type DepleteResult } from '../analyses/deplete.js';
import { explore, type ExploreResult } from '../analyses/explore.js';
import { fit, type FitResult } from '../analyses/fit.js';
import { optimize, type OptimizeResult } from '../analyses/optimize.js';
import { rescue, type RescueResult } from '../analyses/rescue.js';
import { strategyOf, type StrategyResult } from '../analyses/strategies.js';
import { adviseFindings } from '../report/findings/advise.js';
import { allStocksFindings } from '../report/findings/all-stocks.js';
import { allocateFindings } from '../report/findings/allocate.js';
import { compareFindings } from '../report/findings/compare.js';
import { cycleFindings } from '../report/findings/cycle.js';
import { depleteFindings } from '../report/findings/deplete.js';
import { exploreFindings } from '../report/findings/explore.js';
import { fitFindings } from '../report/findings/fit.js';
import { optimizeFindings } from '../report/findings/optimize.js';
import { rescueFindings } from '../report/findings/rescue.js';
import { worded } from '../report/notes/index.js';
import type { Engine } from '../report/report.js';
import { BATCH_SIZE } from '../simulation/futures.js';
import { studySchema, type Study } from '../study/schema.js';
import type { Analysis } from './analysis.js';
import {
  ADVICE_FLAGS,
  ALL_FLAG,
  BROOD_FLAGS,
  FIT_FLAGS,
  flag,
  GOAL_FLAGS,
  SEASONS_FLAG,
  SEED_FLAG,
  SIMULATION_FLAGS,
  TABLE_FLAGS,
} from './flags.js';

const withData = studySchema.required({ data: true });
const DATA_FLAGS = [...FIT_FLAGS, ...TABLE_FLAGS];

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

export const ANALYSES = {
  advise: {
    name: 'advise',
    summary: 'What quota next season? Fits a table, and sets the advice beside other options',
    input: withData,
    flags: [...ADVICE_FLAGS, ...SIMULATION_FLAGS, ...GOAL_FLAGS, ALL_FLAG, ...DATA_FLAGS],
    run: advise,
    findings: adviseFindings,
    engine: (study, { recommended, closure }) => engineFor(study, recommended, closure?.riskFrom ?? 1),
  } satisfies Analysis<AdviseResult>,
  fit: {
    name: 'fit',
    summary: 'What is the stock like? Fits a curve, with intervals and a checklist',
    input: withData,
    flags: [
      ALL_FLAG,
      flag('--hindcast <years>', 'fit.hindcast', 'number', 'hold back this many years and test the forecasts'),
      SEED_FLAG,
      ...DATA_FLAGS,
    ],
    run: fit,
    findings: fitFindings,
  } satisfies Analysis<FitResult>,
  compare: {
    name: 'compare',
    summary: 'How do these strategies do? Runs them all on the same futures',
    input: studySchema.required({ strategies: true }),
    flags: [...SIMULATION_FLAGS, ...DATA_FLAGS],
    run: compare,
    findings: compareFindings,
    engine: (study, { strategies, goal }) => engineFor(study, strategies[0], goal.from),
  } satisfies Analysis<CompareResult>,
  optimize: {
    name: 'optimize',
    summary: 'Which rule is best? The most catch within the risk goal, with trade-offs and a ceiling',
    input: studySchema,
    flags: [...SIMULATION_FLAGS, ...GOAL_FLAGS, ...DATA_FLAGS],
    run: optimize,
    findings: optimizeFindings,
    engine: (study, { recommended, closure }) => engineFor(study, recommended, closure.riskFrom),
  } satisfies Analysis<OptimizeResult>,
  cycle: {
    name: 'cycle',
    summary: 'How hard to fish a Ricker stock whose good and bad years repeat?',
    input: studySchema,
    flags: [
      {
        ...flag('--alpha <a>', 'model.alpha', 'number', 'recruits per spawner when spawners are few'),
        implies: [['model', 'type'], 'ricker'],
      },
      {
        ...flag('--beta <b1,b2,...>', 'model.beta', 'numbers', 'crowding in each season of the cycle'),
        implies: [['model', 'type'], 'ricker'],
      },
      flag('--sweep', 'cycle.sweep', 'switch', 'also solve over ranges of beta, for the report'),
      ...BROOD_FLAGS,
      SEED_FLAG,
      ...TABLE_FLAGS,
    ],
    run: cycle,
    findings: cycleFindings,
  } satisfies Analysis<CycleResult>,
  rescue: {
    name: 'rescue',
    summary: 'How late and how deep can the cut be? Maps collapse and recovery',
    input: studySchema,
    flags: [
      flag('--baseline <fraction>', 'rescue.baseline', 'number', 'harvest fraction that the stock was steady under'),
      flag('--raised <fraction>', 'rescue.raised', 'number', 'fraction from season 1 on (default: the last one)'),
      flag('--cut <fraction>', 'rescue.cut', 'number', 'fraction after acting'),
      flag('--target <stock>', 'rescue.target', 'number', 'stock that counts as recovered'),
      flag(
        '--probability <chance>',
        'rescue.probability',
        'number',
        'chance of recovery that is asked for (default 0.95)',
      ),
      flag('--by <season>', 'rescue.by', 'number', 'search for the quotas that rebuild by this season'),
      ...SIMULATION_FLAGS,
      ...DATA_FLAGS,
    ],
    run: rescue,
    findings: rescueFindings,
  } satisfies Analysis<RescueResult>,
  deplete: {
    name: 'deplete',
    summary: 'How many fish were on the ground? From catch and effort within a season',
    input: withData,
    flags: [
      flag(
        '--method <name>',
        'deplete.method',
        'text',
        'leslie, delury, open or fading (default: whichever the data support)',
      ),
      flag('--midpoint', 'deplete.midpoint', 'switch', "count half of each period's own catch and effort as before it"),
      flag('--leave-share <share>', 'deplete.leaveShare', 'number', 'share of the first stock to leave (default 0.4)'),
      flag('--leave <amount>', 'deplete.leave', 'number', 'amount to leave'),
      SEED_FLAG,
      ...TABLE_FLAGS,
    ],
    run: deplete,
    findings: depleteFindings,
  } satisfies Analysis<DepleteResult>,
  allocate: {
    name: 'allocate',
    summary: 'Which fleet fishes how much? Shares the quotas of a mixed fishery',
    input: studySchema.required({ allocation: true }),
    flags: [flag('--maximize <what>', 'allocation.maximize', 'text', 'profit (default) or catch')],
    run: allocate,
    findings: allocateFindings,
  } satisfies Analysis<AllocateResult>,
  explore: {
    name: 'explore',
    summary: 'How does this model behave? Its path, equilibria, regime and bifurcations',
    input: studySchema.required({ model: true }),
    flags: [SEASONS_FLAG, flag('--harvest <rate>', 'explore.harvest', 'number', 'a constant harvest rate')],
    run: explore,
    findings: exploreFindings,
  } satisfies Analysis<ExploreResult>,
  adviseAll: {
    name: 'advise-all',
    summary: 'Advises on every stock of a table',
    input: withData,
    command: { name: 'advise', when: (study) => Boolean(study.fit?.all) },
    flags: [],
    run: adviseAll,
    findings: allStocksFindings,
  } satisfies Analysis<AllStocksResult>,
  fitAll: {
    name: 'fit-all',
    summary: 'Fits every stock of a table, and can test its forecasts on years held back',
    input: withData,
    command: { name: 'fit', when: (study) => Boolean(study.fit?.all ?? study.fit?.hindcast) },
    flags: [],
    run: fitAll,
    findings: allStocksFindings,
  } satisfies Analysis<AllStocksResult>,
};

export const ANALYSIS_LIST: Analysis[] = Object.values(ANALYSES);

export function analysisNamed(name: string): Analysis | undefined {
  return ANALYSIS_LIST.find((analysis) => analysis.name === name);
}
