import { figure } from '../../format.js';
import { InputError } from '../../input-error.js';
import { clamp, range, significant, spaced } from '../../numerics/sequences.js';
import { RESCUE_ROW, rescueRule, type MapSetup, type RescueCell } from '../../optimizers/rescue/map.js';
import { PLAN_REBUILDING, type QuotaPlan, type Relaxations } from '../../optimizers/rescue/plan.js';
import { pathRule, type RebuildingGoal } from '../../optimizers/rescue/quota-path.js';
import type { Equilibrium } from '../../optimizers/rescue/tipping.js';
import { WAITING_COSTS, type Wait } from '../../optimizers/rescue/waiting.js';
import { DEFAULT_RISK } from '../../optimizers/tuning/goal.js';
import type { Runner } from '../../runner.js';
import { riskAtStart } from '../../simulation/closed-loop.js';
import { refuseExcessWork } from '../../simulation/limits.js';
import { proportion } from '../../simulation/metrics.js';
import { isRandom } from '../../simulation/operating-model.js';
import type { Study } from '../../study/schema.js';
import type { RescueOptions } from '../../study/sections.js';
import { assessStudy } from '../assessed.js';
import type { SimulatedHeader } from '../assumptions.js';
import { runStrategies, strategyRuns, type StrategyResult } from '../strategies.js';
import { rebuildingChoices, type RebuildingChoices } from './choices.js';
import { RESCUE_SEASONS, setupOf, type RescueSettings, type RescueSetup } from './setup.js';

const MAP_REPLICATES = 500;
const MAP_WAITS = 40;
const MAP_CUTS = 20;
/** A catch of at least this share of the usual one raises no alarm. */
export const LOOKS_NORMAL = 0.8;

export interface RescueMap {
  /** Seasons at the raised fraction before acting, and the fractions after. */
  waits: number[];
  cuts: number[];
  /** By cut, then by wait. `catchGivenUp` is against the cell with the most catch. */
  cells: (Pick<RescueCell, 'chance' | 'seasons'> & { catchGivenUp: number })[][];
  /** For each wait, the highest fraction that is enough. The cost is what the next wait adds to `waiting[].lost`. */
  sufficient: { wait: number; cut: number | null; catchGivenUp: number | null; costOfWaiting: number | null }[];
}

export interface RescueResult extends SimulatedHeader {
  rescue: RescueSettings;
  /** Null where no fraction below 1 is too much. */
  criticalFraction: number | null;
  /** Under the baseline fraction. The threshold is null where the model has none. */
  equilibrium: number;
  threshold: number | null;
  equilibria: Equilibrium[];
  /** The equilibria over a range of fractions. */
  branches: { fraction: number; equilibria: Equilibrium[] }[];
  collapseSeason: number | null;
  /** Without noise. Null if the stock never collapses, can always recover, or is never saved by the cut. */
  lastSafeSeason: number | null;
  /** The same under noise, for recovery by the last season and within `safeWait`. Null too without noise, or if not even acting at once is enough. */
  cautiousLastSafeSeason: number | null;
  /** The most seasons at the raised fraction after which going back to the baseline, and closing, still save the stock. */
  lastChances: { baseline: number | null; closure: number | null };
  /** Without noise, from the last safe season or else from the lowest point. Null if the cut never reaches the target. */
  recoverySeasons: number | null;
  /** Without noise or a cut: entry 0 of `stock` is the start, and of `catch` season 1. */
  uncorrected: {
    stock: number[];
    catch: number[];
    normalCatch: number;
    /** Seasons whose catch looks normal on the way to collapse. */ deceptiveSeasons: number[];
  };
  /** The most seasons that the cut can wait with the risk within its goal throughout. Null where it has to come now. */
  safeWait: number | null;
  riskGoal: number;
  /** The chance of being below the limit today. */
  riskToday: number;
  /** For each wait from none on, under the study's own cut. */
  waiting: Wait[];
  /** For a fitted stock. */
  choices: RebuildingChoices | null;
  map: RescueMap;
  /** Never acting, and acting at the last safe season. */
  scenarios: StrategyResult[];
  /** Where `rescue.by` asks for one: the best quota path, or else what would have to give. */
  rebuilding: { by: number; plan: (QuotaPlan & { strategy: StrategyResult }) | null; relax: Relaxations | null } | null;
}

/** How late and how deep the cut can be. */
export async function rescue(study: Study, runner: Runner): Promise<RescueResult> {
  const { rescue: options = {}, estimator = 'survey', seasons = study.data ? undefined : RESCUE_SEASONS } = study;
  const assessed = await assessStudy({ ...study, estimator, seasons }, runner);
  const { settings } = assessed;
  const setup = setupOf(assessed, options);
  const { header, simulation, target, tipping, equilibria } = setup;
  const { baseline, raised, cut, probability } = setup.rescue;
  const sample = {
    seed: header.seed,
    purpose: 'compare',
    replicates: isRandom(simulation) ? (settings.replicates ?? MAP_REPLICATES) : 1,
  };
  refuseExcessWork({ 'map cells': MAP_WAITS * MAP_CUTS, replicates: sample.replicates, seasons: simulation.seasons });
  const plain = withoutNoise(setup);

  const longestWait = clamp(
    plain.collapseSeason === null ? Math.min(MAP_WAITS - 1, simulation.seasons >> 1) : plain.collapseSeason + 2,
    0,
    simulation.seasons - 1,
  );
  const shared = { simulation, sample, raised, target };
  const [waiting] = await runner.map('Weighing the wait', WAITING_COSTS, [
    { ...shared, cut, baseline: Math.min(baseline, raised), waits: range(longestWait + 1) },
  ]);
  const { map, chances } = await mapOf(shared, setup.rescue, waiting, runner);
  const riskGoal = settings.goal?.risk ?? DEFAULT_RISK;
  const riskToday = riskAtStart(simulation);
  const firstUnsafe = waiting.findIndex(
    ({ risk, wait }) =>
      Math.max(riskToday, proportion(risk, sample, simulation).upper) > riskGoal ||
      wait > (plain.lastSafeSeason ?? Infinity),
  );
  const safeWait = firstUnsafe === 0 ? null : firstUnsafe < 0 ? longestWait : firstUnsafe - 1;
  const firstShort = chances.findIndex((chance) => proportion(chance, sample, simulation).lower < probability);
  const underNoise = firstShort < 0 ? longestWait : firstShort - 1;
  const cautious =
    isRandom(simulation) && underNoise >= 0 && plain.lastSafeSeason !== null && safeWait !== null
      ? Math.min(underNoise, safeWait)
      : null;

  const waits = [
    ...new Set(
      [cautious ?? safeWait, plain.lastSafeSeason]
        .filter((wait) => wait !== null)
        .filter((wait) => wait < simulation.seasons),
    ),
  ];
  const scenarios = [
    { name: 'Never cut', ...rescueRule(raised, 0, raised) },
    ...(waits.length > 0 ? waits : [0]).map((wait) => ({
      name: wait === 0 ? 'Cut at once' : `Cut after ${wait}`,
      ...rescueRule(raised, wait, cut),
    })),
  ];
  const criticalFraction = tipping.criticalFraction();
  const fractions = spaced(0, 1, 60).map((share) => (criticalFraction ?? 1) * (1 - (1 - share) ** 2) * (1 - 1e-6));
  return {
    ...header,
    setting: { ...header.setting, replicates: sample.replicates },
    rescue: setup.rescue,
    criticalFraction,
    equilibrium: equilibria[equilibria.length - 1].stock,
    threshold: tipping.threshold(baseline) || null,
    equilibria: [{ stock: 0, stable: tipping.threshold(baseline) > 0 }, ...equilibria],
    branches: fractions.map((fraction) => ({ fraction, equilibria: tipping.equilibria(fraction) })),
    ...plain,
    cautiousLastSafeSeason: cautious,
    safeWait,
    riskGoal,
    riskToday,
    waiting,
    choices:
      header.setting.source === 'fitted'
        ? rebuildingChoices(setup, { ...sample, replicates: header.setting.replicates }, options.by)
        : null,
    map,
    scenarios: await runStrategies(strategyRuns(scenarios, simulation, header.setting), sample, runner),
    rebuilding: await rebuildingOf(options, setup, runner),
  };
}

type Plain = Pick<
  RescueResult,
  'collapseSeason' | 'lastSafeSeason' | 'lastChances' | 'recoverySeasons' | 'uncorrected'
>;

function withoutNoise({ header, tipping, equilibria, rescue: { baseline, raised, cut, target } }: RescueSetup): Plain {
  const { start, seasons } = header.setting;
  const collapseSeason = tipping.collapseSeason(start, raised);
  const stock = tipping.path(
    start,
    raised,
    ({ length }) => length <= (collapseSeason === null ? seasons : collapseSeason + 3),
  );
  const lastChance = (fraction: number): number | null => {
    const threshold = tipping.threshold(fraction);
    if (collapseSeason === null || threshold === 0) return null;
    const safe = tipping.path(start, raised, (past) => past[past.length - 1] > threshold).length - 2;
    return safe < 0 ? null : safe;
  };
  const lastSafeSeason = lastChance(cut);
  const from = lastSafeSeason ?? collapseSeason ?? stock.lastIndexOf(Math.min(...stock));
  const way = tipping.path(stock[from] ?? 0, cut, (past) => past[past.length - 1] < target, from);
  const normalCatch = baseline * equilibria[equilibria.length - 1].stock;
  const catches = stock.slice(0, -1).map((size) => raised * size);
  const deceptiveSeasons =
    collapseSeason === null
      ? []
      : catches.flatMap((caught, t) => (normalCatch > 0 && caught >= LOOKS_NORMAL * normalCatch ? t + 1 : []));
  return {
    collapseSeason,
    lastSafeSeason,
    lastChances: { baseline: lastChance(baseline), closure: lastChance(0) },
    recoverySeasons: way[way.length - 1] >= target ? way.length - 1 : null,
    uncorrected: { stock, catch: catches, normalCatch, deceptiveSeasons },
  };
}

/** `chances` is for the study's own cut, after every wait from 0 on. */
async function mapOf(
  setting: MapSetup,
  { raised, cut, probability }: RescueSettings,
  waiting: Wait[],
  runner: Runner,
): Promise<{ map: RescueMap; chances: number[] }> {
  const everyWait = range(waiting.length);
  const waits = everyWait.filter((wait) => wait % Math.ceil(everyWait.length / MAP_WAITS) === 0);
  const cuts = [...new Set(range(MAP_CUTS).map((k) => significant((raised * k) / MAP_CUTS, 10)))];
  const wanted = [{ cut, waits: everyWait }, ...cuts.map((each) => ({ cut: each, waits }))];
  const [own, ...rows] = await runner.map(
    'Mapping the rescue',
    RESCUE_ROW,
    wanted.map((row) => ({ ...setting, ...row })),
  );
  const bestCatch = Math.max(...rows.flat().map(({ totalCatch }) => totalCatch));
  const cells = rows.map((row) =>
    row.map(({ chance, seasons, totalCatch }) => ({ chance, seasons, catchGivenUp: bestCatch - totalCatch })),
  );
  const enough = waits.map((_, i) =>
    cells.findLastIndex((row) => proportion(row[i].chance, setting.sample, setting.simulation).lower >= probability),
  );
  const givenUp = waits.map((_, i) => cells[enough[i]]?.[i].catchGivenUp ?? null);
  const sufficient = waits.map((wait, i) => {
    const later = waiting.at(waits[i + 1] ?? Infinity);
    return {
      wait,
      cut: cuts[enough[i]] ?? null,
      catchGivenUp: givenUp[i],
      costOfWaiting: later ? Math.max(0, later.lost - waiting[wait].lost) : null,
    };
  });
  return { map: { waits, cuts, cells, sufficient }, chances: own.map(({ chance }) => chance) };
}

async function rebuildingOf(
  given: RescueOptions,
  setup: RescueSetup,
  runner: Runner,
): Promise<RescueResult['rebuilding']> {
  const { by, maxChange = {}, floor = 0, discounted = false } = given;
  if (by === undefined) {
    const stray = (['maxChange', 'floor', 'discounted'] as const).find((key) => given[key] !== undefined);
    if (stray)
      throw new InputError('belongs to the search for quotas, which needs a deadline: set rescue.by', [
        'rescue',
        stray,
      ]);
    return null;
  }
  const {
    today,
    target,
    header: { seed, setting },
  } = setup;
  const simulation = { ...today, seasons: by, riskFrom: 1 };
  const highestFirst = simulation.lastQuota ? simulation.lastQuota * (1 + (maxChange.up ?? Infinity)) : Infinity;
  if (floor > highestFirst)
    throw new InputError(
      `is above the highest first quota that maxChange allows (${figure(highestFirst)})`,
      'rescue.floor',
    );
  const goal: RebuildingGoal = {
    simulation,
    target,
    probability: setup.rescue.probability,
    maxChange,
    floor,
    discounted,
    scale: setting.reference.msy,
  };
  const [{ plan, relax }] = await runner.map('Searching quota paths', PLAN_REBUILDING, [{ goal, seed }]);
  if (!plan) return { by, plan, relax };
  const sample = { seed, purpose: 'compare', replicates: setting.replicates };
  const [strategy] = await runStrategies(
    strategyRuns([{ name: 'Rebuilding plan', ...pathRule(plan.quotas) }], simulation, setting),
    sample,
    runner,
  );
  return { by, plan: { ...plan, strategy }, relax };
}
