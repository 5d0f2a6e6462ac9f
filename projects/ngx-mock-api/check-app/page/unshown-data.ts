import type { ɵCall as Call } from 'ngx-mock-api';
import { counted, isObject, segmentsOf } from 'ngx-mock-api/internal';
import { visible, visibleTexts } from './dom';
import { listIn } from './rows';
import { hasDialog } from './sightings';

/** A screen may cut a text short. */
const COMPARED_LENGTH = 16;
const SHORTEST_TEXT = 3;
/** A screen shows these in another form, or not at all. */
const NOT_SHOWN_AS_IT_IS = /^(\d{4}-\d\d-\d\d|data:|https?:|[\da-f-]{32,}$)/i;
const SAYS_EMPTY = /^(no|there (is|are) no|nothing)\b.{0,60}$|\bis empty\b/i;
/** These take a list without showing it as text. */
const CHARTS_AND_PICKERS = 'canvas, svg:has(text, g g), select, [role=combobox], [role=listbox], input[list]';

/**
 * Says which answer brought data of which nothing is on the screen, as when the app expects another shape and throws no
 * error. `keys` are the route's parameters.
 */
export function unshownDataIn(calls: readonly Call[], keys: readonly string[], screen: Element): string | undefined {
  const shown = shownText();
  const pictures = visible<HTMLImageElement>('img', screen).flatMap((image) => image.getAttribute('src') || []);
  const answers = calls.flatMap((call) => {
    const body = call.outcome === 'mocked' && call.answer && call.answer.status < 300 ? call.answer.body : undefined;
    const values = typeof body === 'object' ? valuesIn(body).filter((value) => !keys.includes(value)) : [];
    return {
      call,
      list: listIn(body),
      hasValues: values.length > 0,
      isShown: values.some((value) => shown.includes(value)) || hasAnyOf(body, pictures),
    };
  });
  const telling = answers.filter(({ hasValues }) => hasValues);
  const nameOf = ({ request }: Call): string => `${request.method} ${request.url.pathname}`;

  const keyed = telling.filter(({ call }) => carries(call, keys));
  const record = keyed.find(({ call }) => endsWithKey(call, keys));
  // A dialog that asks whether to delete a record has only its key.
  if (record && !keyed.some(({ isShown }) => isShown) && !hasDialog())
    return `Nothing of the record that ${nameOf(record.call)} answered with is on the screen.`;

  const lists = answers.filter(({ list }) => list);
  const full = telling.find(({ list }) => list?.length);
  if (!full?.list || lists.some(({ list, isShown }) => isShown || !list?.length)) return undefined;
  const showsCount = new RegExp(`\\b${full.list.length}\\b`).test(textOf(screen));
  const showsNothing =
    !showsCount && !telling.some(({ isShown }) => isShown) && !visible(CHARTS_AND_PICKERS, screen).length;
  return showsNothing || hasEmptyList(screen)
    ? `${nameOf(full.call)} answered with ${counted(full.list.length, 'record')}, and the screen shows none of them.`
    : undefined;
}

function carries({ request: { url } }: Call, keys: readonly string[]): boolean {
  return [...segmentsOf(url), ...url.searchParams.values()].some((part) => keys.includes(part));
}

function endsWithKey({ request: { url } }: Call, keys: readonly string[]): boolean {
  return keys.includes(segmentsOf(url).at(-1) ?? '') || keys.includes(url.searchParams.get('id') ?? '');
}

function hasAnyOf(body: unknown, texts: readonly string[]): boolean {
  if (Array.isArray(body) || isObject(body)) return Object.values(body).some((inner) => hasAnyOf(inner, texts));
  return typeof body === 'string' && texts.includes(body);
}

function valuesIn(body: unknown): string[] {
  if (Array.isArray(body) || isObject(body)) return Object.values(body).flatMap(valuesIn);
  if (typeof body === 'number') return Math.abs(body) >= 100 ? [`${Math.trunc(Math.abs(body))}`] : [];
  const isTelling = typeof body === 'string' && body.length >= SHORTEST_TEXT && !NOT_SHOWN_AS_IT_IS.test(body);
  return isTelling ? [plainly(body).slice(0, COMPARED_LENGTH)] : [];
}

function shownText(): string {
  const fields = visible<HTMLInputElement>('input, textarea').map(({ value }) => value);
  const options = visible('select').map(({ textContent }) => textContent);
  const pictures = visible<HTMLImageElement>('img').map(({ alt, src }) => `${alt} ${src.slice(0, 300)}`);
  return plainly([textOf(document.body), ...fields, ...options, ...pictures].join(' '));
}

function textOf(element: Element): string {
  return visibleTexts(element)
    .map(({ data }) => data)
    .join(' ');
}

/** Without what a pipe may change: letter case, underscores, and the marks between thousands. */
function plainly(text: string): string {
  return text
    .toLowerCase()
    .replace(/(?<=\d)[,.'\s](?=\d{3})/g, '')
    .replace(/[\s_]+/g, ' ');
}

function hasEmptyList(screen: Element): boolean {
  const isWithoutRows = (table: Element): boolean => !visible('td, [role=cell], [role=gridcell]', table).some(textOf);
  return (
    visible('table, [role=table], [role=grid]', screen).some(isWithoutRows) ||
    visibleTexts(screen).some(
      (text) =>
        SAYS_EMPTY.test(text.data.trim()) &&
        text.data.trim().includes(' ') &&
        !text.parentElement?.closest('label, button, option, [role=combobox]'),
    )
  );
}
