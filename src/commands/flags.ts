/** The flags that several commands share. */
import type { Flag } from './analysis.js';

export function flag(usage: string, key: string, value: Flag['value'], help: string): Flag {
  return { usage, key: key.split('.'), value, help };
}

export const LABEL_FLAGS = [
  flag('--title <text>', 'title', 'text', 'title of the report'),
  flag('--unit <text>', 'units.stock', 'text', 'unit of stock and catch, such as t'),
];

export const SEED_FLAG = flag('--seed <n>', 'seed', 'number', 'seed of the simulated futures (default 1)');

export const TABLE_FLAGS = [
  flag('--stock <name>', 'read.stock', 'text', 'the stock to take from a table of many'),
  flag('--years <A-B>', 'read.years', 'text', 'the years to take, such as 2001-2020, or one year'),
  flag('--year <column>', 'read.year', 'texts', 'column of years or periods, by its header or its position'),
  flag('--catch <column>', 'read.catch', 'texts', 'column of catches; several are added up'),
  flag('--effort <column>', 'read.effort', 'texts', 'column of effort'),
  flag('--index <column>', 'read.index', 'texts', 'column of an abundance index; may be repeated'),
  flag('--se <column|file>', 'read.se', 'texts', "column or file of the indices' standard errors"),
  flag('--se-scale <scale>', 'read.seScale', 'text', "log, or natural for errors in the index's own unit"),
  flag('--survey-time <when>', 'read.surveyTime', 'texts', 'month or share of the year of the surveys, or INDEX=MONTH'),
  flag('--gear <column>', 'read.gear', 'texts', 'column that tells fleets, gears or surveys apart'),
  flag('--spawners <column>', 'read.spawners', 'texts', 'column of spawners'),
  flag('--recruits <column>', 'read.recruits', 'texts', 'column of recruits; several are added up'),
  flag('--ignore <column>', 'read.ignore', 'texts', 'column to leave out; may be repeated'),
  flag('--decimal <mark>', 'read.decimal', 'text', 'point or comma, where 1,234 could be either'),
  flag('--sheet <name>', 'read.sheet', 'text', 'the sheet to take from a workbook'),
  flag('--encoding <name>', 'read.encoding', 'text', 'encoding of text files, such as koi8-r'),
];

export const BROOD_FLAGS = [
  flag('--period <years>', 'fit.period', 'number', 'fit a Ricker beta for each phase of a cycle this long'),
  flag('--generation <years>', 'fit.generation', 'number', 'years from spawning to return'),
];

const LEVELS = 'unfished, lightly-fished, fully-fished, overfished, collapsed, or a share of unfished';

export const KNOWLEDGE_FLAGS = [
  flag('--absolute <index>', 'fit.absolute', 'texts', "this index is the stock itself, in the catch's unit"),
  flag('--absolute-error <share>', 'fit.absoluteError', 'number', 'by how much that may be off (default 0.2)'),
  flag('--creep <share>', 'fit.creep', 'number', "yearly growth in the fleet's efficiency, to take out of CPUE"),
  flag('--catch-error <share>', 'fit.catchError', 'number', 'by how much a year’s catch may be off'),
  flag('--catch-error-until <year>', 'fit.catchErrorUntil', 'number', 'the last year with that error (default: all)'),
  flag('--mortality <M>', 'fit.mortality', 'number', 'natural mortality, a year'),
  flag('--resilience <class>', 'fit.resilience', 'text', 'instead: high, medium, low or very-low, as in FishBase'),
  flag('--stock-at-start <level>', 'fit.stockAtStart', 'number', `the stock in the first year: ${LEVELS}`),
  flag('--stock-now <level>', 'fit.stockNow', 'number', 'the stock today, in the same words'),
];

export const AGE_FLAGS = [
  flag('--mean-f-ages <A-B>', 'fit.meanFAges', 'text', 'the ages that mean F is over, such as 2-6'),
  flag('--trigger <stock>', 'fit.trigger', 'number', 'spawning biomass below which F is cut (MSY Btrigger)'),
  flag('--fmsy <F>', 'fit.fMsy', 'number', 'an agreed Fmsy, to use instead of the one found'),
  flag('--spr <share>', 'fit.spr', 'number', 'or the F that leaves this share of spawning biomass per recruit'),
  flag(
    '--assessment-error <sd>',
    'fit.assessmentError',
    'number',
    'log sd of the last spawning biomass (default 0.212)',
  ),
];

export const FORECAST_FLAGS = [
  flag(
    '--recruitment <A-B|n>',
    'advice.recruitment',
    'number',
    'recruits: the geometric mean of these years, or a number',
  ),
  flag(
    '--biology-years <n>',
    'advice.biologyYears',
    'number',
    'last years that weights, maturity and M are averaged over (default 3)',
  ),
  flag('--selectivity-years <n>', 'advice.selectivityYears', 'number', 'and F at age (default 3)'),
];

export const BODY_FLAGS = [
  flag(
    '--body <name>',
    'advice.body',
    'text',
    'ices, us-council, tuna-commission or salmon-agency: its defaults and its table',
  ),
  flag('--p-star <chance>', 'advice.pStar', 'number', 'the US rule: the accepted chance of overfishing, at most 0.5'),
  flag(
    '--sigma <sd>',
    'advice.sigma',
    'number',
    'its log sd of the overfishing limit (default: the fit’s, or 0.5 at age)',
  ),
  flag('--quotas <from-to/step>', 'advice.quotas', 'text', 'the rows of the Kobe II matrices, or a list'),
  flag('--escapement-goal <A-B>', 'advice.escapementGoal', 'text', 'for salmon: the goal in force'),
  flag('--f-lower <F>', 'advice.fLower', 'number', 'at age, an option at the foot of the Fmsy range'),
  flag('--f-upper <F>', 'advice.fUpper', 'number', 'at its top'),
  flag('--fpa <F>', 'advice.fPa', 'number', 'at Fpa'),
  flag('--flim <F>', 'advice.fLim', 'number', 'at Flim'),
  flag('--bpa <stock>', 'advice.bPa', 'number', 'and one that leaves Bpa'),
  flag('--last-advice <amount>', 'advice.lastAdvice', 'number', 'the advice for the year before'),
  flag('--discard-rate <share>', 'advice.discardRate', 'number', 'share of the catch that is discarded'),
  flag(
    '--fleet <name=share>',
    'advice.fleets',
    'texts',
    'a fleet’s share of the quota, such as Trawl=60%; may be repeated',
  ),
];

export const DATA_LIMITED_FLAGS = [
  flag(
    '--method <rule>',
    'advice.method',
    'text',
    'ICES’s data-limited rfb, chr or rb (default with lengths: by growth)',
  ),
  flag('--linf <length>', 'advice.linf', 'number', 'asymptotic length, in the unit of the table’s lengths'),
  flag('--growth <k>', 'advice.growth', 'number', 'von Bertalanffy’s k, a year'),
  flag('--m-over-k <ratio>', 'advice.mOverK', 'number', 'natural mortality over k (default 1.5)'),
  flag('--length-at-maturity <length>', 'advice.lengthAtMaturity', 'number', 'for the length indicators'),
  flag('--length-at-capture <length>', 'advice.lengthAtCapture', 'number', 'an agreed Lc'),
  flag('--reference-length <length>', 'advice.referenceLength', 'number', 'an agreed mean length where F = M'),
  flag('--harvest-rate <rate>', 'advice.harvestRate', 'number', 'for chr: an agreed target of catch over index'),
  flag('--multiplier <m>', 'advice.multiplier', 'number', 'in place of the rule’s own'),
  flag(
    '--index-trigger <index>',
    'advice.indexTrigger',
    'number',
    'an agreed trigger (default 1.4 times the lowest index)',
  ),
  flag('--index-years <n>', 'advice.indexYears', 'number', 'last years averaged as today’s index (default 1)'),
  flag(
    '--discard-survival <share>',
    'advice.discardSurvival',
    'number',
    'for chr: share of the discards that survives',
  ),
];

export const FIT_FLAGS = [
  flag(
    '--model <type>',
    'fit.model',
    'text',
    'schaefer, fox, pella-tomlinson, ricker, beverton-holt or shepherd (default: the plausible ones, pooled)',
  ),
  flag('--errors <kind>', 'fit.errors', 'text', 'state-space (default) or observation'),
  flag('--initial <share>', 'fit.initial', 'number', "the first year's stock as a share of K, or free"),
  flag('--shape <n>', 'fit.shape', 'number', 'fix n of the Pella-Tomlinson curve'),
  flag(
    '--calibration <kind>',
    'fit.calibration',
    'text',
    'assessed (default) learns from assessed stocks; none does not',
  ),
  flag('--outliers <what>', 'fit.outliers', 'text', 'set-aside or keep a value that looks like a slipped digit'),
  ...BROOD_FLAGS,
  ...KNOWLEDGE_FLAGS,
  ...AGE_FLAGS,
];

export const ALL_FLAG = flag('--all', 'fit.all', 'switch', 'run every stock in the table');

export const SEASONS_FLAG = flag('--seasons <n>', 'seasons', 'number', 'seasons to simulate');

export const LIMIT_FLAG = flag(
  '--limit <stock>',
  'limit',
  'number',
  'stock below which a season counts towards risk (default: 20% of unfished)',
);

export const SIMULATION_FLAGS = [
  SEASONS_FLAG,
  flag('--replicates <n>', 'replicates', 'number', 'futures to simulate'),
  LIMIT_FLAG,
  flag('--risk <chance>', 'goal.risk', 'number', 'highest acceptable risk in any season, such as 0.05'),
  SEED_FLAG,
];

export const MEETING_FLAGS = [
  flag(
    '--propose <quota>',
    'advice.proposals',
    'texts',
    'a quota, or NAME=QUOTA, to set beside the advice; may be repeated',
  ),
  flag(
    '--chosen <name>',
    'advice.chosen',
    'text',
    'the catch scenario that the meeting chose, for the report to record',
  ),
  flag('--note <text>', 'advice.note', 'text', 'the reason for that choice'),
  flag('--sensitivity', 'advice.sensitivity', 'switch', 'also give the status and the quota under each doubt'),
  flag('--past <years>', 'advice.past', 'number', 'also give what the rule would have advised in the last years'),
];

/** These describe the stock or its advice, so every command that simulates it takes them. */
export const ADVICE_FLAGS = [
  flag('--run <fish>', 'advice.run', 'number', 'for salmon: your own forecast or count of the run'),
  flag(
    '--percentile <p>',
    'advice.percentile',
    'number',
    'percentile of the catch at the MSY rate; lower is more cautious',
  ),
  flag(
    '--ramp <floor-trigger>',
    'advice.ramp',
    'text',
    'in Bmsy, where the catch falls to nothing and where it is whole (default 0-0.8)',
  ),
  flag(
    '--interim <catch>',
    'advice.interim',
    'number',
    "this year's expected catch or status-quo, where the quota is for the year after",
  ),

  flag('--rules <families>', 'goal.rules', 'words', 'rule families to tune, such as fraction,hockey-stick'),
  flag(
    '--last-quota <amount>',
    'lastQuota',
    'number',
    'the quota that changes are measured from (default: the last catch)',
  ),
];
