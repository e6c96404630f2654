import { headerOf, type ResultHeader } from '../analyses/result.js';
import type { Note } from '../note.js';
import { tablesOf } from '../study/data.js';
import type { Study } from '../study/schema.js';
import { openDataset, type Dataset, type StockData } from '../tables/dataset.js';

export function datasetOf(study: Study): Dataset {
  return openDataset(tablesOf(study), study.read);
}

/** The header of a result from data: titled by the stock or the file, and in the data's unit. */
export function dataHeader(study: Study, { series, reading, warnings }: StockData, more: Note[] = []): ResultHeader {
  const file = tablesOf(study)[0].name.replace(/^.*[\\/]|\.\w+$/g, '');
  const season = { 'catch-index': 'year', 'at-age': 'year', 'spawner-recruit': 'generation', depletion: 'period' }[
    series.kind
  ];
  return headerOf(study, {
    title: reading.stock === null ? file : /\p{L}/u.test(reading.stock) ? reading.stock : `${file} ${reading.stock}`,
    units: { stock: reading.unit, season },
    warnings: [...warnings, ...more],
  });
}
