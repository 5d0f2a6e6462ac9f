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
  console.warn(`${PREFIX} ${printable(message)}`);
}

/** Text from a file or from a client must not steer the terminal. Line breaks and tabs stay. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function reasonOf(error: unknown): string {
  // Not by instanceof, which fails for the errors that Jest throws from outside its sandbox.
  const message = isObject(error) && error['message'];
  return typeof message === 'string' ? message.replace(`${PREFIX} `, '') : preview(error);
}

/** The start of a value as JSON. */
export function preview(value: unknown): string {
  try {
    const text = (JSON.stringify(value) as string | undefined) ?? show(value);
    return text.length > 80 ? `${text.slice(0, 80)}…` : text;
  } catch {
    return show(value);
  }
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

/** `1 call`, or `1,200 calls`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
