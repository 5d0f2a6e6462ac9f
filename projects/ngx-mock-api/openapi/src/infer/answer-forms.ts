import { follows, isPerson, KEY_IN_A_RECEIPT, nounOf } from 'ngx-mock-api/internal/conventions';
import { isWrapping, type Layout, layoutOf } from '../answers/layout';
import { isSameKind } from '../sample/records';
import type { Shape } from '../schema/shape';
import { isAlike, isRecord } from './bodies';
import type { Resource } from './types';

/** What a property of a receipt holds: the record, the record's own value of that name, or else its key. */
export type ReceiptSlot = 'record' | 'value' | 'value or key';

/** How an answer about one record has that. */
export type AnswerForm = { readonly layout: Layout } & (
  | { readonly holds: 'record' | 'key' | 'yes' | 'nothing' }
  | { readonly holds: 'list of one'; readonly row: Shape }
  | { readonly holds: 'receipt'; readonly slots: ReadonlyMap<string, ReceiptSlot> }
);

export function answerFormOf(body: Shape, resource: Resource): AnswerForm {
  const layout = layoutOf(body, resource.noun);
  const { content, row } = layout;
  const { type, properties, isOpen } = content.primary;
  if (row) return isOf(resource, row) ? { layout, holds: 'list of one', row } : { layout, holds: 'nothing' };
  if (isOf(resource, content) || isOpen || (type === 'object' && !properties.size)) return { layout, holds: 'record' };
  if (type !== 'object') return { layout, holds: type === 'boolean' ? 'yes' : 'key' };
  const slots = [...properties].flatMap(([name, shape]): [string, ReceiptSlot][] => {
    if (holdsRecord(name, shape, resource)) return [[name, 'record']];
    return isWrapping(name) ? [] : [[name, follows(KEY_IN_A_RECEIPT, name) ? 'value or key' : 'value']];
  });
  return { layout, holds: 'receipt', slots: new Map(slots) };
}

function holdsRecord(name: string, shape: Shape, resource: Resource): boolean {
  const noun = nounOf(name);
  return (
    isOf(resource, shape) ||
    (isRecord(shape) && (isSameKind(noun, resource.kind) || (isPerson(noun) && isPerson(resource.kind))))
  );
}

function isOf({ shapes }: Resource, shape: Shape): boolean {
  return isRecord(shape) && shapes.some((own) => isAlike(own, shape));
}
