import type { MockRequest } from 'ngx-mock-api';
import { formFields, isForm, isObject } from 'ngx-mock-api/internal';

export type Parameters = Readonly<Record<string, string | undefined>>;

/** Those of the query, and over them those of a form or of JSON. An empty one counts as absent, as OAuth has it. */
export function parametersOf(request: MockRequest): Parameters {
  const entries = [...request.query, ...fieldsIn(request.json())].filter(([, value]) => value !== null && value !== '');
  return Object.fromEntries(entries.map(([name, value]) => [name, `${value}`]));
}

/** The same URL with more in its query, or with these as its fragment. */
export function urlWith(target: string, values: Parameters, place: 'query' | 'fragment' = 'query'): string {
  const url = new URL(target);
  const added = new URLSearchParams(
    Object.entries(values).filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
  // Many clients decode with decodeURIComponent, which leaves a plus sign as it is.
  const text = `${added}`.replaceAll('+', '%20');
  if (place === 'fragment') url.hash = text;
  else if (text) url.search += `${url.search && '&'}${text}`;
  return url.href;
}

function fieldsIn(body: unknown): (readonly [string, unknown])[] {
  if (typeof body === 'string') return [...new URLSearchParams(body)];
  if (isForm(body)) return formFields(body);
  return isObject(body) ? Object.entries(body) : [];
}
