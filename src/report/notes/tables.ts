import { figure } from '../../format.js';
import type { Wording } from '../../note.js';
import type { TableNote } from '../../tables/notes.js';

export const TABLE_WORDS: Wording<TableNote> = {
  aboveHeader: 'above the header',
  text: 'text, not data',
  total: 'a total or an average',
  gearTotal: 'a total over gears',
  noHeader: 'values in a column with no header',
  noCatch: 'no catch',
  zeroIndex: 'an index of zero, which has no logarithm',
  noSpawners: 'no count of spawners',
  incompleteBrood: 'a brood whose return is incomplete',
  zeroBrood: 'a zero, which has no logarithm',
  otherQuantity: 'a quantity that is not needed',
  noMortality: 'a year with no F',
  strayCohort: ({ place, year, age, value, expected }) =>
    `${place}: the number at age ${age} in ${year} is ${figure(value, 5)}, which does not follow from F and M: they leave ${figure(expected)} of the year before. It is used as it stands.`,
  assessmentSummary:
    "This is an assessment's summary: its spawning biomass is taken as known, in the catch's unit, and its limit and trigger as given.",
  summaryUnits:
    "The spawning biomass does not seem to be in the catch's unit, so it is read as an index and the reference points are not used.",
  encoding: ({ name }) => `The text was read as ${name}.`,
  sheetSkipped: ({ sheet }) => `${sheet} has no header that names data, and is left out.`,
  unusedColumns: ({ sheet, columns }) =>
    `${sheet}: ${columns} went unused. If catches or an index are among them, the answer is incomplete. Name the columns with --catch and --index, or with --ignore.`,
  totalChosen: ({ role, total, others }) =>
    `${total} is read as the ${role}, not ${others}. Choose otherwise with --${role}.`,
  oddLastCatch: ({ year, value }) =>
    `The catch of ${year} (${figure(value)}) is far from those before it, and the advice leans on it. Check that it is right, and for the whole year.`,
  repeatedCatch: ({ sheet }) =>
    `In ${sheet} every gear has the same catch in a year, so that is taken as the whole catch and counts once.`,
  catchesEnd: ({ sheet, year }) =>
    `The catches end in ${year}, so the answer is for ${year + 1}, though ${sheet} goes on after that.`,
  shortIndex: ({ index, fewest }) => `${index} has under ${fewest} values and is left out.`,
  errorScale: ({ scale }) =>
    `Standard errors are read as ${{ percent: 'percentages of the index', share: 'shares of the index', natural: "in the index's own unit", log: 'on the log scale' }[scale]}.`,
  broodUnits: ({ spawners, returns }) =>
    `The spawners are in "${spawners}" and the returns in "${returns}". A harvest rule needs both in the same unit.`,
  transposed: 'Each line is a series, so the lines left out are columns.',
  assessedIndex:
    "The index is an assessment's own estimate of biomass, not a survey, so it is smoother than the truth.",
  gearsAdded: 'Catches are added up over gears.',
  indexFromEffort: 'The index is the catch over the effort.',
  effortFromRate: 'The effort is the catch over the catch rate.',
  noYears: 'There are no years: the lines are taken in order.',
  failedBroods: 'Broods with no recruits are left out. If they really failed, the fit is too hopeful.',
  recruitsFromHarvest: "A brood's recruits are the harvest and the spawners one generation later.",
  unevenPeriods:
    'The periods are unevenly spaced, and inflow is counted by the line. Add lines of 0 catch and 0 effort for idle periods.',
};
