import type { MockRequest } from '../definitions/mock-request';
import type { MockRoute } from '../definitions/mock-table';
import { isForm, isObject } from 'ngx-mock-api/internal';

/** Names the part of `when` that the request fails, if any. */
export function failedCondition(when: MockRoute['when'], request: MockRequest): string | undefined {
  if (typeof when === 'function') return when(request) ? undefined : 'when';
  if (!when) return undefined;
  const { query, headers = {}, body } = when;
  if (query && !hasFields(request.query, query)) return 'when.query';
  if (Object.entries(headers).some(([name, value]) => request.headers.getAll(name)?.join(',') !== value)) {
    return 'when.headers';
  }
  if (body === undefined) return undefined;
  const actual = request.body;
  return (isForm(actual) && isObject(body) ? hasFields(actual, body) : contains(actual, body))
    ? undefined
    : 'when.body';
}

function hasFields(form: URLSearchParams | FormData, fields: object): boolean {
  return Object.entries(fields).every(([name, expected]) => {
    const values: unknown[] = form.getAll(name);
    if (Array.isArray(expected)) return contains(values, expected.map(String));
    // An object describes a file, as in { name: 'cv.pdf' }.
    return values.some((value) => contains(value, isObject(expected) ? expected : String(expected)));
  });
}

function contains(actual: unknown, expected: unknown, exactly = false): boolean {
  if (expected instanceof Date) return actual === expected.toJSON();
  if (Array.isArray(expected)) {
    return (
      Array.isArray(actual) &&
      actual.length === expected.length &&
      expected.every((item, at) => contains(actual[at], item, true))
    );
  }
  if (!isObject(expected)) return actual === expected;
  return (
    isObject(actual) &&
    Object.keys(exactly ? { ...actual, ...expected } : expected).every((key) =>
      contains(actual[key], expected[key], exactly),
    )
  );
}
