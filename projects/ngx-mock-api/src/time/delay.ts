import { badValue, isObject } from 'ngx-mock-api/internal';

/** Milliseconds, or a range to draw them from. `Infinity` never ends. */
export type MockDelay = number | { readonly min: number; readonly max: number };

export interface Pace {
  readonly delay?: MockDelay;
  readonly bandwidth?: number;
}

export function checkPace({ delay, bandwidth }: Pace): void {
  if (delay !== undefined) checkDelay(delay);
  if (bandwidth !== undefined && !(typeof bandwidth === 'number' && bandwidth > 0)) {
    throw badValue('The bandwidth', bandwidth, 'bytes a second, above 0');
  }
}

export function checkDelay(delay: unknown): void {
  const { min, max } = isObject(delay) ? delay : { min: delay, max: delay };
  if (!(typeof min === 'number' && typeof max === 'number' && min >= 0 && min <= max)) {
    throw badValue('The delay', delay, 'milliseconds from 0, or { min, max } with min up to max');
  }
}

export function drawDelay(delay: MockDelay): number {
  if (typeof delay === 'number') return delay;
  return delay.max === Infinity ? Infinity : delay.min + Math.round(Math.random() * (delay.max - delay.min));
}

export function longestOf(delay: MockDelay): number {
  return typeof delay === 'number' ? delay : delay.max;
}
