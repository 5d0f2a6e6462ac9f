import { isObject } from './json';

/** Starts every message. `ngx-mock-api check-bundle` finds the library in a minified build by this text. */
export const PREFIX = '[ngx-mock-api]';

export function mockError(message: string): Error {
  return new Error(`${PREFIX} ${message}`);
}

/** The error for a value that cannot be used: what it is, and what to give in its place. */
export function badValue(subject: string, value: unknown, mend: string): Error {
  return mockError(`${subject} is ${show(value)}. Give ${mend}.`);
}

export function warn(message: string): void {
  console.warn(`${PREFIX} ${message}`);
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message.replace(`${PREFIX} `, '') : show(error);
}

/** Names a value that was not the expected one. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  return isObject(value) ? 'an object' : String(value);
}

export function checkChoice(choice: string, known: readonly string[], kind: string): void {
  if (!known.includes(choice)) throw mockError(`Unknown ${kind} ${show(choice)}. Use one of: ${known.join(', ')}.`);
}

/** Refuses a misspelt option, which would otherwise do nothing. */
export function checkKeys(options: object, known: readonly string[], kind: string): void {
  for (const key of Object.keys(options)) checkChoice(key, known, kind);
}
