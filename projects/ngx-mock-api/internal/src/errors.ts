import { isObject } from './json';
import { preview } from './messages';

/** What was thrown, as text. zone.js and Angular wrap the error that has the telling stack. */
export function messageAndStackOf(thrown: unknown): { readonly message: string; readonly stack?: string } {
  if (!isObject(thrown)) return { message: typeof thrown === 'string' ? thrown : preview(thrown) };
  const { message, stack, rejection, cause } = thrown;
  if (rejection !== undefined && rejection !== thrown) return messageAndStackOf(rejection);
  if (typeof message !== 'string') return { message: preview(thrown) };
  const innermost = isObject(cause) && typeof cause['stack'] === 'string' ? cause['stack'] : stack;
  return { message, stack: typeof innermost === 'string' ? innermost : undefined };
}
