/** What reading a table has to say. Names of sheets and columns come quoted and listed, as they do in a refusal. */
import type { Notes } from '../note.js';

export type LeftOut =
  | 'aboveHeader'
  | 'text'
  | 'total'
  | 'gearTotal'
  | 'noHeader'
  | 'noCatch'
  | 'zeroIndex'
  | 'noSpawners'
  | 'incompleteBrood'
  | 'zeroBrood'
  | 'otherQuantity'
  | 'noMortality';

export type TableNote = Notes<
  {
    encoding: { name: string };
    sheetSkipped: { sheet: string };
    unusedColumns: { sheet: string; columns: string };
    totalChosen: { role: string; total: string; others: string };
    oddLastCatch: { year: number; value: number };
    repeatedCatch: { sheet: string };
    catchesEnd: { sheet: string; year: number };
    shortIndex: { index: string; fewest: number };
    errorScale: { scale: 'percent' | 'share' | 'natural' | 'log' };
    strayCohort: { place: string; year: number; age: number; value: number; expected: number };
    broodUnits: { spawners: string; returns: string };
  },
  | LeftOut
  | 'transposed'
  | 'assessedIndex'
  | 'assessmentSummary'
  | 'summaryUnits'
  | 'gearsAdded'
  | 'indexFromEffort'
  | 'effortFromRate'
  | 'noYears'
  | 'failedBroods'
  | 'recruitsFromHarvest'
  | 'unevenPeriods'
>;
