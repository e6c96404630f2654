import { InputError } from '../../input-error.js';
import type { StatedSettings } from '../settings.js';

/** Which of ICES's rules a stock gets, and with what multiplier. */
/** The growth k below which each rule was tested. */
const GROWTH = { slow: 0.2, rfb: 0.32, chr: 0.45 };

export const needed = (key: keyof Stated, why: string): InputError =>
  new InputError(`is needed, ${why}`, ['advice', key]);

export function methodOf({ method, growth }: Stated): Method {
  if (method) return method;
  if (growth === undefined) throw needed('growth', 'with Linf, to pick ICES’s rule for a table with lengths');
  if (growth < GROWTH.chr) return growth < GROWTH.rfb ? 'rfb' : 'chr';
  throw new InputError(
    `is ${growth}, and from ${GROWTH.chr} no rule is picked: none was tested on fish that grow so fast`,
    'advice.growth',
  );
}

export function multiplierOf(method: Method, { multiplier, growth }: Stated): number {
  if (multiplier !== undefined || method !== 'rfb') return multiplier ?? 0.5;
  if (growth === undefined) throw needed('growth', 'to set the multiplier of the rfb rule');
  return growth < GROWTH.slow ? 0.95 : 0.9;
}

export function refuseIdle(method: Method, { harvestRate, discardSurvival, discardRate, body = 'ices' }: Stated): void {
  if (body !== 'ices') throw new InputError('must be ices for a data-limited stock', 'advice.body');
  if (method !== 'chr' && (harvestRate ?? discardSurvival) !== undefined)
    throw new InputError(`applies to the chr rule, not to ${method}`, [
      'advice',
      harvestRate ? 'harvestRate' : 'discardSurvival',
    ]);
  if (discardSurvival !== undefined && discardRate === undefined)
    throw needed('discardRate', 'to say how many fish that survival is of');
}

export type Stated = NonNullable<StatedSettings['advice']>;

export type Method = NonNullable<Stated['method']>;

export function isUntested(method: Method, growth: number): boolean {
  return method === 'rfb' ? growth >= GROWTH.rfb : method === 'chr' && (growth < GROWTH.rfb || growth >= GROWTH.chr);
}
