/** Each view, and each stock of a table, has an address, so that Back, Forward and a reload lead where they should. */
import { batch, effect } from '@preact/signals';
import { stockNames } from './data.js';
import { study, switchStock, view } from './state.js';

export function addressOf(name: string, stock = name === 'stocks' ? undefined : study.value.read?.stock): string {
  return `#/${name}${stock === undefined ? '' : `?${new URLSearchParams({ stock: String(stock) }).toString()}`}`;
}

function follow(): void {
  const [, name, query] = /^#\/(\w+)(?:\?(.*))?$/.exec(location.hash) ?? [];
  if (!name) return;
  const stock = new URLSearchParams(query).get('stock') ?? '';
  batch(() => {
    view.value = name;
    if (stockNames.value.length > 1 && (stock === '' || stockNames.value.includes(stock))) switchStock(stock);
    // An address from another study may name a stock that this one lacks, and must not become a step of its own.
    history.replaceState(null, '', addressOf(name));
  });
}

export function keepAddress(): void {
  follow();
  history.replaceState(null, '', addressOf(view.value));
  addEventListener('popstate', follow);
  effect(() => {
    const address = addressOf(view.value);
    if (address !== location.hash) history.pushState(null, '', address);
  });
}
