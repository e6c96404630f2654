/** The commands and their flags. This loads no analysis, so that `--help` answers at once. */
import type { Command } from './analysis.js';
import {
  ADVICE_FLAGS,
  ALL_FLAG,
  BODY_FLAGS,
  BROOD_FLAGS,
  DATA_LIMITED_FLAGS,
  FIT_FLAGS,
  flag,
  FORECAST_FLAGS,
  LIMIT_FLAG,
  MEETING_FLAGS,
  SEASONS_FLAG,
  SEED_FLAG,
  SIMULATION_FLAGS,
  TABLE_FLAGS,
} from './flags.js';

const DATA_FLAGS = [...FIT_FLAGS, ...TABLE_FLAGS];
const STOCK_FLAGS = [
  ...ADVICE_FLAGS,
  ...SIMULATION_FLAGS,
  ...BODY_FLAGS,
  ...FORECAST_FLAGS,
  ...DATA_LIMITED_FLAGS,
  ...DATA_FLAGS,
];

export const COMMANDS = {
  advise: {
    name: 'advise',
    summary: 'What quota next season? Fits a table, and sets the advice beside other options',
    flags: [...MEETING_FLAGS, ALL_FLAG, ...STOCK_FLAGS],
  },
  fit: {
    name: 'fit',
    summary: 'What is the stock like? Fits a curve, with intervals and a checklist',
    flags: [
      ALL_FLAG,
      flag('--hindcast <years>', 'fit.hindcast', 'number', 'hold back this many years and test the forecasts'),
      LIMIT_FLAG,
      SEED_FLAG,
      ...DATA_FLAGS,
    ],
  },
  compare: {
    name: 'compare',
    summary: 'How do these strategies do? Runs them all on the same futures',
    flags: STOCK_FLAGS,
  },
  optimize: {
    name: 'optimize',
    summary: 'Which rule is best? The most catch within the risk goal, with trade-offs and a ceiling',
    flags: STOCK_FLAGS,
  },
  cycle: {
    name: 'cycle',
    summary: 'How hard to fish a Ricker stock whose good and bad years repeat?',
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
  },
  rescue: {
    name: 'rescue',
    summary: 'How late and how deep can the cut be? Maps collapse and recovery',
    flags: [
      flag('--baseline <fraction>', 'rescue.baseline', 'number', 'harvest fraction that the stock was steady under'),
      flag('--raised <fraction>', 'rescue.raised', 'number', 'fraction from season 1 on (default: the last one)'),
      flag('--cut <fraction>', 'rescue.cut', 'number', 'fraction after acting'),
      flag('--target <stock>', 'rescue.target', 'number', 'stock that counts as recovered'),
      flag(
        '--probability <chance>',
        'rescue.probability',
        'number',
        'chance of recovery that is asked for (default 0.5 for a table, else 0.95)',
      ),
      flag('--by <season>', 'rescue.by', 'number', 'search for the quotas that rebuild by this season or year'),
      ...STOCK_FLAGS,
    ],
  },
  deplete: {
    name: 'deplete',
    summary: 'How many fish were on the ground? From catch and effort within a season',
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
  },
  allocate: {
    name: 'allocate',
    summary: 'Which fleet fishes how much? Shares the quotas of a mixed fishery',
    flags: [flag('--maximize <what>', 'allocation.maximize', 'text', 'profit (default) or catch')],
  },
  explore: {
    name: 'explore',
    summary: 'How does this model behave? Its path, equilibria, regime and bifurcations',
    flags: [SEASONS_FLAG, flag('--harvest <rate>', 'explore.harvest', 'number', 'a constant harvest rate')],
  },
} satisfies Record<string, Command>;
