/** What a simulation assumed, as its result reports it. */
import { limitShare, type Assumed } from '../stocks/operating-models.js';
import { isFitted, type Stock } from '../stocks/stock.js';
import type { ModelSpec } from '../models/catalogue.js';
import { present } from '../note.js';
import type { Estimator } from '../simulation/estimator.js';
import { isRandom, type Simulation } from '../simulation/operating-model.js';
import type { Study } from '../study/schema.js';
import { fitStock, type StockFit } from './fit/fit.js';
import { headerOf, type AnalysisNote, type ResultHeader } from './result.js';
import { limitOf } from './stock.js';

const DEFAULT_REPLICATES = 1000;

export interface Assumptions
  extends
    Pick<Stock, 'reference' | 'start' | 'limit' | 'noise'>,
    Pick<Simulation, 'economics' | 'maxFraction' | 'seasons'> {
  source: 'given' | 'fitted' | 'several';
  /** The given model; or the most typical one, where there are many. */
  model: ModelSpec;
  /** Every type of model in use. */
  types: ModelSpec['type'][];
  /** Set where each replicate's limit is this share of its own unfished stock. */
  limitShare: number | null;
  lastQuota: number | null;
  estimator: Estimator['kind'];
  replicates: number;
  /** The calendar year of season 1, where seasons are years and the data tell it. */
  firstYear: number | null;
  /** Where the model was fitted: how far to trust that, and how the data were read. */
  fit: Pick<StockFit, 'diagnostics' | 'reading'> | null;
  assumed: Assumed[];
}

export interface SimulatedHeader extends ResultHeader {
  setting: Assumptions;
}

export function simulatedHeader(study: Study, stock: Stock, simulation: Simulation): SimulatedHeader {
  const { reference, start, limit, noise, operatingModels } = stock;
  const { economics, maxFraction, lastQuota = null, seasons } = simulation;
  const fitted = isFitted(stock) ? fitStock(study) : null;
  const header = fitted?.header ?? headerOf(study);
  const types = [...new Set(operatingModels.map(({ model }) => model.type))];
  const { fractionAtMsy, unfished } = reference;
  const doubts = present<AnalysisNote>(
    limit > 0 && limit < 0.01 * unfished && { says: 'tinyLimit', limit },
    types.includes('age-structured') && fractionAtMsy > maxFraction && { says: 'cappedFraction', fractionAtMsy },
  );
  const setting: Assumptions = {
    model: stock.typical.model,
    types,
    reference,
    start,
    limit,
    limitShare: stock.kind === 'catch-index' ? limitShare(limitOf(study)) : null,
    noise,
    economics,
    maxFraction,
    lastQuota,
    estimator: simulation.estimator.kind,
    seasons,
    replicates: isRandom(simulation) ? (study.replicates ?? Math.max(DEFAULT_REPLICATES, operatingModels.length)) : 1,
    firstYear: stock.kind === 'catch-index' || stock.kind === 'at-age' ? stock.year : null,
    fit: fitted && { diagnostics: fitted.summary.diagnostics, reading: fitted.reading },
    assumed: isFitted(stock) ? stock.assumed : [],
    source: isFitted(stock) ? 'fitted' : stock.kind,
  };
  return { ...header, warnings: [...header.warnings, ...doubts], setting };
}
