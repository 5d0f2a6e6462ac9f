import { type ɵCall as Call } from 'ngx-mock-api';
import { counted, isBlob, isForm, losesDigits } from 'ngx-mock-api/internal';
import type { Reply } from '../page/context';
import { element } from '../ui/dom';
import { copyControl } from '../ui/hand-out';
import { isBranch, JsonTree } from '../ui/json-tree';
import { MOST_SHOWN } from './wording';

type Message = Call['request'] | Reply;

/** Parsing more than this would make a click on a call slow. */
const MOST_PARSED = 5_000_000;

/** A heading with a request's or an answer's body below it. `name` says which it is. */
export function bodyView(heading: string, name: string, message: Message): Node[] {
  const { payload } = message;
  const title = element('h4', {}, heading);
  const json = jsonIn(message);
  const shown = json ? new JsonTree(json, name).node : element('pre', {}, previewOf(message));
  if (typeof payload !== 'string' || !payload) return [title, shown];
  const text = (): string => (json ? JSON.stringify(json, null, 2) : payload);
  return [copyControl({ label: `Copy ${name.toLowerCase()}`, subject: name, text }, title), shown];
}

/** A tree would show a 64-bit id rounded, so a body with one stays text. */
function jsonIn(message: Message): object | undefined {
  const { payload } = message;
  if (typeof payload !== 'string' || payload.length > MOST_PARSED || losesDigits(payload)) return undefined;
  const { body } = message;
  return isBranch(body) && !isForm(body) ? body : undefined;
}

function previewOf({ payload, size }: Message): string {
  if (payload === undefined) return 'The body is not in the log.';
  if (isForm(payload)) {
    const fields = [...payload].map(
      ([name, value]) => `${name}: ${isBlob(value) ? `${value.name} (${counted(value.size, 'byte')})` : value}`,
    );
    return fields.join('\n').slice(0, MOST_SHOWN);
  }
  if (!payload) return 'No body.';
  if (typeof payload !== 'string') return `${counted(size, 'byte')} of binary data`;
  return payload.length > MOST_SHOWN ? `${payload.slice(0, MOST_SHOWN)}\n… (${counted(size, 'byte')} in all)` : payload;
}
