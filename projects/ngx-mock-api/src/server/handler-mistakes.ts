import { HttpHeaders, HttpParams } from '@angular/common/http';
import { classOf, isObject, isPromiseLike, mockError, preview, show } from 'ngx-mock-api/internal';
import { isObservable } from 'rxjs';
import { isAnswer } from '../http/answer';
import { Chunks } from '../http/chunks';

/** By class, what to write in place of a value that JSON turns into `{}`. */
const IN_PLACE_OF: Readonly<Record<string, string>> = {
  Promise: 'Await it first: async () => respond(await promise)',
  Observable: 'Write source.pipe(switchMap((body) => respond(body))), or stream(source) to send each value',
  HttpResponse: 'Return it as it is, without respond()',
  Response: 'Write respond(await response.blob(), { status: response.status })',
  ReadableStream: 'Write stream(source) in place of respond(source)',
  URLSearchParams: 'Give its toString() with a Content-Type, or Object.fromEntries() of it',
  HttpParams: 'Give its toString() with a Content-Type',
  FormData: 'Give Object.fromEntries() of it',
  Headers: 'Give Object.fromEntries() of it',
  Map: 'Give Object.fromEntries() of it',
  Set: 'Give an array: [...set]',
  Generator: 'Give an array: [...generator]',
  AsyncGenerator: 'Write stream(generator), or give an array: await Array.fromAsync(generator)',
  'Array Iterator': 'Give an array: [...iterator]',
  'Map Iterator': 'Give an array: [...iterator]',
  'Set Iterator': 'Give an array: [...iterator]',
  Error: 'Give { message: error.message }',
};

/** Says what to write where a body, or a property of it, would not arrive as its author means. */
export function mistakeInBody(body: unknown): string | undefined {
  if (!body || typeof body !== 'object' || body instanceof Chunks) return undefined;
  const own = adviceFor(body);
  if (own) return `its body ${own}`;
  if (Array.isArray(body)) return mistakeInMember('0', body[0]);
  if (classOf(body) !== 'Object') return undefined;
  // Only what is stored: a getter may be costly, and is not ours to run twice.
  for (const name in body) {
    const mistake = mistakeInMember(name, Object.getOwnPropertyDescriptor(body, name)?.value);
    if (mistake) return mistake;
  }
  return undefined;
}

/** The error for something that a handler gave in place of an answer. */
export function notAnAnswer(value: unknown): Error {
  const kind = kindOf(value);
  if (kind === 'Observable' || kind === 'Promise') {
    const what = kind === 'Promise' ? 'a promise' : 'an observable';
    return mockError(
      `It emitted ${what}, which is no HttpResponse. Write switchMap(() => respond(body)) in place of map.`,
    );
  }
  if (kind === 'Response') return mockError(`It gave a Response of fetch. ${IN_PLACE_OF[kind]}.`);
  const shown = value && typeof value === 'object' ? `${show(value)}, ${preview(value)}` : show(value);
  return mockError(`It gave ${shown}, which is no HttpResponse. Return respond(body).`);
}

/** What a handler threw, as an error that says what to write if it was none. */
export function asError(thrown: unknown): unknown {
  if (kindOf(thrown) === 'Observable')
    return mockError('It threw an observable. Return respond(body), and do not throw it.');
  const status = isObject(thrown) ? thrown['status'] : thrown;
  const isError = isObject(thrown) && 'stack' in thrown;
  if (isError) return thrown;
  const given = typeof status === 'number' ? status : 500;
  return mockError(
    `It threw ${preview(thrown)}, which is no HttpErrorResponse. Write respond(body, { status: ${given} }), or pipe through failWith(${given}, body).`,
  );
}

function mistakeInMember(name: string, value: unknown): string | undefined {
  const advice = value && typeof value === 'object' ? adviceFor(value) : undefined;
  return advice && `"${name}" in its body ${advice}`;
}

function adviceFor(value: object): string | undefined {
  const kind = kindOf(value);
  if (!Object.hasOwn(IN_PLACE_OF, kind) || 'toJSON' in value) return undefined;
  return `is of the class ${kind}, which JSON cannot carry. ${IN_PLACE_OF[kind]}.`;
}

function kindOf(value: unknown): string {
  if (isObservable(value)) return 'Observable';
  if (isAnswer(value)) return 'HttpResponse';
  if (value instanceof HttpParams) return 'HttpParams';
  if (value instanceof HttpHeaders) return 'Headers';
  return isPromiseLike(value) ? 'Promise' : classOf(value);
}
