import { bareLettersOf, CURRENT_USER_PATHS, follows, ID, nounOf, wordsOf } from 'ngx-mock-api/internal/conventions';
import { hasPages, pagingOf } from '../answers/paging';
import { searchFieldsOf } from '../answers/query-fields';
import { keyPropertyOf, pathKeysOf } from '../answers/request-values';
import { idPropertyOf, isContainer, kindOf, propertyNamed, type RecordShape } from '../sample/records';
import type { Shape } from '../schema/shape';
import { answerOf, distinct, inputOf, isAlike, isRecord, unionOf } from './bodies';
import {
  type Endpoint,
  type Endpoints,
  isWrite,
  KEY,
  keyCountOf,
  lastWordOf,
  type Steps,
  withMethod,
} from './endpoints';

/** What one path, with the path of its records, says of a resource. Several may turn out to be of the same one. */
export interface Candidate {
  readonly steps: Steps;
  readonly kind: string;
  readonly shapes: readonly Shape[];
  readonly reason: string;
  /** Absent for a single resource. */
  readonly key?: string;
  readonly hasList?: boolean;
  readonly isPaged?: boolean;
  readonly hasItems?: boolean;
  readonly canCreate?: boolean;
  readonly holdsMarks?: boolean;
  /** Whether it only takes a `POST`, which adds to a collection if another path has that, and else is an action. */
  readonly onlyCreates?: boolean;
}

export function candidateAt(steps: Steps, endpoints: Endpoints, statedKey?: string): Candidate | undefined {
  return collectionAt(steps, endpoints, statedKey) ?? singleAt(steps, endpoints) ?? creationAt(steps, endpoints);
}

export function isOnlyAList({ hasItems, canCreate }: Candidate): boolean {
  return !hasItems && !canCreate;
}

/** Whether `POST /likes/{id}` is sent nothing, and a list of bare keys shows what it did. */
export function holdsMarks(steps: Steps, endpoints: Endpoints): boolean {
  const items = endpoints.at([...steps, KEY]);
  const onlyMarks = items.every((each) => isWrite(each) && !inputOf(each.operation)?.content.primary.properties.size);
  return onlyMarks && withMethod(items, 'POST', 'PUT').length > 0 && endpoints.around(steps).some(listsPlainValues);
}

export function listsPlainValues({ operation, method, steps }: Endpoint): boolean {
  const row = method === 'GET' && steps.at(-1) !== KEY ? answerOf(operation)?.row : undefined;
  return !!row && !isContainer(row);
}

/** The property that the parameter of the first item's path names, or else the record's id. */
export function keyOf(record: RecordShape, kind: string, noun: string, items: readonly Endpoint[]): string | undefined {
  const parameter = items.map(({ operation }) => pathKeysOf(operation.path).at(-1)).at(0);
  const names = [
    parameter && keyPropertyOf(record, parameter, kind),
    parameter && [...record.properties.keys()].find((name) => wordsOf(parameter.name).endsWith(`_${wordsOf(name)}`)),
    idPropertyOf(record, kind),
    idPropertyOf(record, noun),
    // An app in a Romance language has `idCliente` for `clienteId`.
    propertyNamed(record, `id_${kind}`, `id_${noun}`, `id_${noun.replace(/e$/, '')}`),
    parameter && propertyNamed(record, 'slug', 'key', 'code', 'username', 'name', `${noun}_name`),
    parameter &&
      [...record.properties.keys()].find(
        (name) => wordsOf(name).startsWith(`${wordsOf(parameter.name)}_`) && !follows(ID, parameter.name),
      ),
  ];
  return names.find((name) => name !== undefined && !isContainer(record.property(name)));
}

function collectionAt(steps: Steps, endpoints: Endpoints, statedKey?: string): Candidate | undefined {
  const noun = nounOf(lastWordOf(steps));
  const [own, items] = [endpoints.at(steps), endpoints.at([...steps, KEY])];
  const creates = withMethod(own, 'POST').filter(({ operation }) => !isRecord(answerOf(operation, noun)?.row));
  const lists = withMethod(own, 'GET').flatMap(({ operation }) => {
    const layout = answerOf(operation, items.length ? noun : undefined);
    return layout && isRecord(layout.row) ? { operation, layout, row: layout.row } : [];
  });
  const answered = (some: readonly Endpoint[]): Shape[] =>
    some.map(({ operation }) => answerOf(operation, noun)?.content).filter(isRecord);
  const writes = [...creates, ...withMethod(own, 'PUT'), ...withMethod(items, 'PUT', 'PATCH')];
  const read = [...answered(withMethod(items, 'GET')), ...lists.map(({ row }) => row)];
  const [first] = read.length || !items.length ? read : answered(writes);
  if (!first) return undefined;

  const shapes = distinct([first, ...read, ...answered(writes).filter((shape) => isAlike(shape, first))]);
  const typeKind = kindOf(first, noun, noun);
  // A type such as get_batch_by_id_response_body says less than the path does.
  const kind = typeKind.split('_').length > 2 && typeKind.includes(noun) ? noun : typeKind;
  const key = statedKey ?? keyOf(unionOf(shapes), kind, noun, items) ?? keyChosenByApp(noun, items, creates);
  if (key === undefined) return undefined;
  return {
    steps,
    kind,
    shapes,
    key,
    reason: lists.length
      ? `${lists[0].operation.name} lists its records`
      : `${items[0].operation.path} is one of its records`,
    hasList: lists.length > 0,
    isPaged: lists.some(({ operation, layout }) => hasPages(pagingOf(searchFieldsOf(operation), layout), operation)),
    hasItems: items.length > 0,
    canCreate: creates.length > 0,
    holdsMarks: !creates.length && holdsMarks(steps, endpoints),
  };
}

/** Answers may leave out a key that the app chose itself. */
function keyChosenByApp(noun: string, items: readonly Endpoint[], creates: readonly Endpoint[]): string | undefined {
  const name = items.length ? pathKeysOf(items[0].operation.path).at(-1)?.name : undefined;
  const isSent = creates.some(({ operation }) => {
    const input = inputOf(operation, noun)?.content.primary;
    return input && name && propertyNamed(input, name);
  });
  return isSent ? name : undefined;
}

function singleAt(steps: Steps, endpoints: Endpoints): Candidate | undefined {
  const name = lastWordOf(steps);
  const own = endpoints.at(steps);
  const [shape] = withMethod(own, 'GET').map(({ operation }) => answerOf(operation)?.content);
  if (keyCountOf(steps) || !isRecord(shape)) return undefined;
  // A POST to /cart saves the cart, where one to /carts would add another.
  const saves = ({ operation }: Endpoint): boolean => {
    const input = inputOf(operation)?.content;
    return nounOf(name) === wordsOf(name) && isRecord(input) && isAlike(input, shape);
  };
  const write = withMethod(own, 'PUT', 'PATCH').at(0) ?? withMethod(own, 'POST').find(saves);
  if (!write && !CURRENT_USER_PATHS.includes(bareLettersOf(name))) return undefined;
  const reason = write ? `${write.operation.name} changes one object` : `"${name}" is whoever is signed in`;
  return { steps, kind: kindOf(shape, name, nounOf(name)), shapes: [shape], reason };
}

function creationAt(steps: Steps, endpoints: Endpoints): Candidate | undefined {
  const noun = nounOf(lastWordOf(steps));
  const [create] = steps.at(-2) === KEY ? withMethod(endpoints.at(steps), 'POST') : [];
  if (!create || endpoints.at([...steps, KEY]).length) return undefined;
  const bodies = [answerOf(create.operation, noun), inputOf(create.operation, noun)];
  const shape = bodies.map((body) => (body?.row ? undefined : body?.content)).find(isRecord);
  const reason = `${create.operation.name} adds to it`;
  return shape && { steps, kind: noun, shapes: [shape], key: '', reason, canCreate: true, onlyCreates: true };
}
