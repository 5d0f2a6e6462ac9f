import {
  FILE_FACTS,
  FILE_NOUN,
  type FileFact,
  follows,
  meaningOf,
  nounOf,
  PICTURE_NOUN,
  wordsOf,
} from 'ngx-mock-api/internal/conventions';
import { choiceFor, successOf } from '../answers/choice';
import { concreteType, isFile } from '../answers/encode';
import type { Operation } from '../document/operation';
import { propertyNamed, type RecordShape } from '../sample/records';
import type { Shape } from '../schema/shape';
import { type Endpoint, KEY, keyCountOf, stepsOf } from './endpoints';
import type { Resources } from './resources';
import { type Collection, isCollection, type Resource } from './types';

/** Where a record keeps what is known of an upload. */
export interface UploadSlots {
  /** By property. */
  readonly facts: ReadonlyMap<string, FileFact>;
  /** Which of the record's files it is: `avatar` for `POST /users/{id}/avatar`, and empty for its only one. */
  readonly role: string;
}

/** The record whose file a `GET` asks for. */
export interface Download {
  readonly collection: Collection;
  /** The place of its key among the parameters of the path. */
  readonly keyAt: number;
  /** The list of that record whose item the next parameter picks. */
  readonly list?: string;
  readonly role: string;
}

/** `field` is the name of the form's field that has the file. */
export function uploadSlotsOf(
  { path }: Operation,
  { record, kind }: Resource,
  field: string,
  type: string,
): UploadSlots {
  const steps = stepsOf(path);
  const word = steps.at(-2) === KEY ? (steps.at(-1) ?? '') : '';
  const isOwn =
    !word || word === KEY || nounOf(word).endsWith(kind) || (follows(FILE_NOUN, word) && isAFile(record, kind));
  const role = isOwn ? '' : wordsOf(word);
  const facts = new Map<string, FileFact>();
  for (const [name, { primary }] of record.properties) {
    const fact = isOwn && isAFile(record, kind) ? meaningOf(FILE_FACTS, name) : factBelow(name, [role, wordsOf(field)]);
    if (fact && canHold(primary, fact)) facts.set(name, fact);
  }
  const hasAddress = [...facts.values()].includes('url');
  const pictures = [...record.properties].filter(
    ([name, { primary }]) => follows(PICTURE_NOUN, name) && canHold(primary, 'url'),
  );
  if (!hasAddress && type.startsWith('image/') && pictures.length) facts.set(pictures[0][0], 'url');
  return { facts, role };
}

/** A product has a `name` too, which its picture must not overwrite. */
export function isAFile(record: RecordShape, kind: string): boolean {
  return follows(FILE_NOUN, kind) || !!propertyNamed(record, 'file_name', 'content_type', 'mime_type', 'original_name');
}

/** `invoiceUrl`, `invoiceFileName` and `invoice` itself are about the file in the field `invoice`. */
function factBelow(name: string, subjects: readonly string[]): FileFact | undefined {
  const words = wordsOf(name);
  const subject = subjects.find((each) => each && `${words}_`.startsWith(`${each}_`));
  if (subject === undefined) return undefined;
  return words === subject ? 'url' : meaningOf(FILE_FACTS, words.slice(subject.length));
}

function canHold({ type, listed, format }: Shape, fact: FileFact): boolean {
  if (fact === 'size') return type === 'integer' || type === 'number';
  return type === 'string' && !listed && format !== 'byte' && format !== 'binary';
}

export function downloadOf({ operation, method, steps }: Endpoint, resources: Resources): Download | undefined {
  const last = steps.lastIndexOf(KEY);
  if (method !== 'GET' || last < 1 || !answersWithAFile(operation)) return undefined;
  const keyAt = keyCountOf(steps) - 1;
  const word = steps[last + 1] ?? '';
  const role = follows(FILE_NOUN, word) && !follows(PICTURE_NOUN, word) ? '' : wordsOf(word);
  // In /files/download/{id}, the noun is one further up.
  const [direct, above] = [last, last - 1].map((end) => resources.at(steps.slice(0, end)));
  const owner = steps[last - 2] === KEY ? resources.at(steps.slice(0, last - 2)) : undefined;
  const list = owner && !direct ? propertyNamed(owner.record, steps[last - 1]) : undefined;
  if (list && isCollection(owner) && !owner.children.some(({ property }) => property === list))
    return { collection: owner, keyAt: keyAt - 1, list, role };
  const named = resources.lookup(nounOf(steps[last - 1]), '').at(0);
  const collection = [direct, named, above].find(isCollection);
  return collection && { collection, keyAt, role };
}

function answersWithAFile(operation: Operation): boolean {
  const { media, shape } = choiceFor(operation, successOf(operation), null);
  return !!media && isFile(concreteType(media.type, shape, operation.path), shape);
}
