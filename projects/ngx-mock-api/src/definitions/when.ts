import { classOf, isForm, isObject } from 'ngx-mock-api/internal';
import type { MockRequest } from './mock-request';
import type { AsymmetricMatcher, MockRoute } from './mock-table';

/** What Jasmine's matchers ask of their caller. Jest's and Vitest's bring their own. */
const JASMINE_HELP = {
  // Either may be the side with matchers in it.
  equals: (one: unknown, other: unknown): boolean => fits(one, other, 'exactly') || fits(other, one, 'exactly'),
  contains: (items: Iterable<unknown>, expected: unknown): boolean =>
    [...items].some((item) => fits(item, expected, 'exactly')),
};

/** Names the part of `when` that the request fails, if any. */
export function failedCondition(when: MockRoute['when'], request: MockRequest): string | undefined {
  if (typeof when === 'function') return when(request) ? undefined : 'when';
  if (!when) return undefined;
  const { query, headers = {}, body } = when;
  if (query && !hasFields(request.query, query)) return 'when.query';
  if (Object.entries(headers).some(([name, value]) => !fits(request.headers.getAll(name)?.join(','), value))) {
    return 'when.headers';
  }
  if (body === undefined) return undefined;
  const actual = request.json();
  return (isForm(actual) && isObject(body) ? hasFields(actual, body) : fits(actual, body)) ? undefined : 'when.body';
}

/** Names a value in `when` that has no properties to compare, and so would match any object. */
export function opaquePartOf(value: unknown, depth = 0): string | undefined {
  if (!value || typeof value !== 'object' || isTest(value) || depth > 20) return undefined;
  if ('lazyInit' in value) return 'HttpHeaders';
  if ('encoder' in value) return 'HttpParams';
  const name = classOf(value);
  if (name === 'Date' || (isForm(value) && depth === 1)) return undefined;
  if (name !== 'Object' && name !== 'Array') return name;
  return Object.values(value).reduce<string | undefined>(
    (found, part) => found ?? opaquePartOf(part, depth + 1),
    undefined,
  );
}

function hasFields(form: URLSearchParams | FormData, expected: object): boolean {
  if (isTest(expected)) return fits(classOf(expected) === 'RegExp' ? undefined : Object.fromEntries(form), expected);
  const asField = (value: unknown): unknown => (isObject(value) && classOf(value) !== 'Date' ? value : String(value));
  return (isForm(expected) ? [...expected] : Object.entries(expected)).every(([name, wanted]) => {
    const values: unknown[] = form.getAll(name);
    if (Array.isArray(wanted)) return fits(values, wanted.map(asField));
    // An object describes a file, as in { name: 'cv.pdf' }. A matcher may also be about all of a field's values.
    const fitsAll = isMatcher(wanted) && values.length > 1 && fits(values, wanted);
    return fitsAll || values.some((value) => fits(value, asField(wanted)));
  });
}

/** Objects fit as subsets, but not inside an array. */
function fits(actual: unknown, expected: unknown, mode: 'subset' | 'exactly' = 'subset'): boolean {
  if (!expected || typeof expected !== 'object') return actual === expected;
  if (isMatcher(expected)) {
    return 'jasmineToString' in expected
      ? expected.asymmetricMatch(actual, JASMINE_HELP)
      : expected.asymmetricMatch(actual);
  }
  // With search(), a global expression keeps no position from one request to the next.
  if (classOf(expected) === 'RegExp') return typeof actual === 'string' && actual.search(expected as RegExp) >= 0;
  if (classOf(expected) === 'Date') return actual === (expected as Date).toJSON();
  if (Array.isArray(expected)) {
    const isAsLong = Array.isArray(actual) && actual.length === expected.length;
    return isAsLong && expected.every((item, at) => fits(actual[at], item, 'exactly'));
  }
  if (!isObject(actual)) return false;
  const members: Record<string, unknown> = { ...expected };
  const keys = Object.keys(mode === 'exactly' ? { ...actual, ...members } : members);
  return keys.every((key) => fits(actual[key], members[key], mode));
}

function isTest(value: object): boolean {
  return isMatcher(value) || classOf(value) === 'RegExp';
}

function isMatcher(value: unknown): value is AsymmetricMatcher {
  return isObject(value) && typeof value['asymmetricMatch'] === 'function';
}
