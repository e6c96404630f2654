/** What the open study's tables hold, worked out in the page as the command line would. */
import { computed } from '@preact/signals';
import { attempt } from '../input-error.js';
import { tablesOf } from '../study/data.js';
import type { Study } from '../study/schema.js';
import { describeColumns, openDataset } from '../tables/dataset.js';
import { study } from './state.js';

// Each is its own signal, so that a change elsewhere in the study does not read the tables again.
const data = computed(() => study.value.data);
const read = computed(() => study.value.read);

export const tables = computed(() => attempt(() => tablesOf({ data: data.value } as Study)).value ?? []);
export const dataset = computed(() =>
  tables.value.length > 0 ? attempt(() => openDataset(tables.value, read.value)) : undefined,
);
export const dataKind = computed(() => dataset.value?.value?.kind);
export const columns = computed(() => describeColumns(tables.value, read.value));

export const stockData = computed(() => {
  const opened = dataset.value;
  return opened?.value ? attempt(() => opened.value.read(read.value?.stock)) : opened;
});
