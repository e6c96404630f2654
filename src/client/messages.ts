import { capitalised } from '../format.js';
import { InputError } from '../input-error.js';
import { stockData } from './data.js';
import { hasField } from './field-errors.js';
import { study } from './state.js';

const READ_NAMES: Partial<Record<string, string>> = {
  decimal: 'The decimal mark',
  seScale: 'The scale of the errors',
  years: 'The choice of years',
  sheet: 'The sheet',
  surveyTime: 'The time of a survey',
};

const sentence = (text: string): string => (/[.?]$/.test(text) ? text : `${text}.`);

/** A refusal in the page's terms, and the view where it can be mended if that may be another. */
export function explain(error: Error): { text: string; mendAt?: 'start' | 'compare' } {
  const [section, place] = (error instanceof InputError && error.key) || [];
  if (!(error instanceof InputError) || section === undefined) {
    return { text: error.message, mendAt: stockData.value?.refusal ? 'start' : undefined };
  }
  if (section === 'read') {
    return {
      text:
        place === 'stock'
          ? 'This table holds several stocks. Choose one.'
          : sentence(`${READ_NAMES[String(place)] ?? `The ${place} column`} ${error.reason}`),
      mendAt: 'start',
    };
  }
  if (section !== 'strategies' && hasField(error.key))
    return { text: 'A setting needs mending: see the marked field.' };
  const setting = String(error.key?.findLast((part) => typeof part === 'string')).replace(
    /[A-Z]/g,
    (letter) => ` ${letter.toLowerCase()}`,
  );
  if (section !== 'strategies') return { text: sentence(`${capitalised(setting)} ${error.reason}`) };
  const name = study.value.strategies?.[Number(place)]?.name ?? 'a strategy';
  return { text: `The ${setting} of “${name}” needs mending: see the marked field.`, mendAt: 'compare' };
}
