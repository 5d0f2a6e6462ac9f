import { bareLettersOf, nounOf, wordsOf } from 'ngx-mock-api/internal/made-up';
import { pagingOf } from '../answers/paging';
import { queryFieldsOf } from '../answers/query-fields';
import { keyMemberOf, pathKeysOf } from '../answers/request-values';
import { idMemberOf, isContainer, kindOf, memberNamed, type RecordShape } from '../sample/records';
import type { Shape } from '../schema/shape';
import { answerOf, inputOf, isAlike, isRecord, unionOf } from './bodies';
import { type Endpoint, type Endpoints, KEY, keysIn, type Steps } from './endpoints';

/** What one path, with the path of its records, says of a resource. Several may turn out to be of the same one. */
export interface Sketch {
  readonly steps: Steps;
  readonly kind: string;
  readonly shapes: readonly Shape[];
  /** Absent for a single resource. */
  readonly key?: string;
  readonly isPaged: boolean;
  readonly hasItems: boolean;
  readonly canCreate: boolean;
  /** Whether it only takes a `POST`, which adds to a collection if another path has that, and else is an action. */
  readonly isOnlyAWayIn?: boolean;
}

/** The last segments of paths that give whoever is signed in, as bare letters. */
export const CURRENT_USER = ['me', 'user', 'currentuser', 'profile', 'account', 'myself', 'whoami', 'userinfo'];

export function sketchOf(steps: Steps, endpoints: Endpoints, statedKey?: string): Sketch | undefined {
  return collectionAt(steps, endpoints, statedKey) ?? singleAt(steps, endpoints) ?? wayInAt(steps, endpoints);
}

function wayInAt(steps: Steps, endpoints: Endpoints): Sketch | undefined {
  const subject = nounOf(steps[steps.length - 1]);
  const [create] = steps.at(-2) === KEY ? withMethod(endpoints.at(steps), 'POST') : [];
  const bodies = create ? [answerOf(create.operation, subject), inputOf(create.operation, subject)] : [];
  const shape = bodies.map((body) => (body?.row ? undefined : body?.content)).find(isRecord);
  const hasItems = endpoints.at([...steps, KEY]).length > 0;
  return shape && !hasItems
    ? { steps, kind: subject, shapes: [shape], key: '', isPaged: false, hasItems, canCreate: true, isOnlyAWayIn: true }
    : undefined;
}

function collectionAt(steps: Steps, endpoints: Endpoints, statedKey?: string): Sketch | undefined {
  const subject = nounOf(steps[steps.length - 1]);
  const [own, items] = [endpoints.at(steps), endpoints.at([...steps, KEY])];
  const creates = withMethod(own, 'POST').filter(({ operation }) => !isRecord(answerOf(operation, subject)?.row));
  const lists = withMethod(own, 'GET').flatMap(({ operation }) => {
    const layout = answerOf(operation, items.length ? subject : undefined);
    return layout && isRecord(layout.row) ? { operation, layout, row: layout.row } : [];
  });
  const answered = (some: readonly Endpoint[]): Shape[] =>
    some.map(({ operation }) => answerOf(operation, subject)?.content).filter(isRecord);
  const writes = [...creates, ...withMethod(own, 'PUT'), ...withMethod(items, 'PUT', 'PATCH')];
  const read = [...answered(withMethod(items, 'GET')), ...lists.map(({ row }) => row)];
  const [first] = read.length || !items.length ? read : answered(writes);
  if (!first) return undefined;

  const shapes = distinct([first, ...read, ...answered(writes).filter((shape) => isAlike(shape, first))]);
  const typeKind = kindOf(first, subject, subject);
  // A type such as get_batch_by_id_response_body says less than the path does.
  const kind = typeKind.split('_').length > 2 && typeKind.includes(subject) ? subject : typeKind;
  const key = statedKey ?? keyOf(unionOf(shapes), kind, subject, items, creates);
  const isPaged = lists.some(({ operation, layout }) => pagingOf(queryFieldsOf(operation), layout).size !== undefined);
  return key === undefined
    ? undefined
    : { steps, kind, shapes, key, isPaged, hasItems: items.length > 0, canCreate: creates.length > 0 };
}

function keyOf(
  record: RecordShape,
  kind: string,
  subject: string,
  items: readonly Endpoint[],
  creates: readonly Endpoint[],
): string | undefined {
  const parameter = items.map(({ operation }) => pathKeysOf(operation.path).at(-1)).at(0);
  const candidates = [
    parameter && keyMemberOf(record, parameter, kind),
    parameter && [...record.members.keys()].find((name) => wordsOf(parameter.name).endsWith(`_${wordsOf(name)}`)),
    idMemberOf(record, kind),
    idMemberOf(record, subject),
    parameter && memberNamed(record, 'slug', 'key', 'code', 'username', 'name', `${subject}_name`),
  ];
  const member = candidates.find((name) => name !== undefined && !isContainer(record.member(name)));
  // Answers may leave out a key that the app chose itself.
  const isSent = creates.some(({ operation }) => {
    const input = inputOf(operation, subject)?.content.usual;
    return input && parameter && memberNamed(input, parameter.name);
  });
  return member ?? (isSent ? parameter?.name : undefined);
}

function singleAt(steps: Steps, endpoints: Endpoints): Sketch | undefined {
  const name = steps[steps.length - 1];
  const own = endpoints.at(steps);
  const [shape] = withMethod(own, 'GET').map(({ operation }) => answerOf(operation)?.content);
  // A POST to /cart saves the cart, where one to /carts would add another.
  const saves = ({ operation }: Endpoint): boolean => {
    const input = inputOf(operation)?.content;
    return nounOf(name) === wordsOf(name) && isRecord(shape) && isRecord(input) && isAlike(input, shape);
  };
  const isWritten = withMethod(own, 'PUT', 'PATCH').length > 0 || withMethod(own, 'POST').some(saves);
  if (keysIn(steps) || !isRecord(shape) || !(isWritten || CURRENT_USER.includes(bareLettersOf(name)))) return undefined;
  const kind = kindOf(shape, name, nounOf(name));
  return { steps, kind, shapes: [shape], isPaged: false, hasItems: false, canCreate: false };
}

export function withMethod(endpoints: readonly Endpoint[], ...methods: string[]): Endpoint[] {
  return endpoints.filter(({ method }) => methods.includes(method));
}

/** Each use of a named schema is a shape of its own, and one of them is enough. */
export function distinct(shapes: readonly Shape[]): Shape[] {
  const identityOf = (shape: Shape): unknown => shape.parts.find((part) => !part.target) ?? shape;
  return shapes.filter((shape, at) => shapes.findIndex((other) => identityOf(other) === identityOf(shape)) === at);
}
