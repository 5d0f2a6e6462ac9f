import ts from 'typescript';
import { AnswerType, NOTHING, statedTypeOf } from '../types/answer-type';
import { nameIn, type Schema } from '../types/schema';
import type { Schemas } from '../types/schemas';
import { carriedBy } from '../types/type-parts';
import type { Located } from '../values/value';
import { GapFiller, hasGap } from './filled-in';
import { readsOfAnswer } from './follower';

/** A call of a client, and the calls by which it was reached. */
interface Asking {
  readonly call: Located<ts.CallExpression>;
  readonly callers: readonly Located[];
}

/** Completes the schema of an answer that has no type, or none for its content, from what the app reads of it. */
export function withWhatIsRead(schema: Schema, { call, callers }: Asking, path: string, schemas: Schemas): Schema {
  const { node, scope } = call;
  const { sources } = scope.app;
  const types = new AnswerType(schemas, callers);
  const isUntyped = !types.known(statedTypeOf(call));
  if (!isUntyped && !hasGap(schema, schemas)) return schema;

  const carried = (type: ts.Type): ts.Type => carriedBy({ type, scope }).type.getNonNullableType();
  const schemaOf = (type: ts.Type): Schema | undefined => {
    const item = sources.checker.isArrayLikeType(type) ? (type.getNumberIndexType() ?? type) : type;
    // A package's type holds the value, and a literal's has only what the app has put into it.
    const isHolder = (each: ts.Declaration): boolean => sources.isForeign(each) || ts.isObjectLiteralExpression(each);
    const known = item.symbol?.declarations?.some(isHolder) ? undefined : types.known({ type, scope });
    const saysAll = known && known !== NOTHING && !sources.checker.isTupleType(type);
    return saysAll && (known['type'] === 'array' || !hasGap(known, schemas)) ? known : undefined;
  };
  const whole = readsOfAnswer(
    node,
    callers.map((caller) => caller.node),
    { sources, templates: schemas.templateReads, carriedBy: carried, schemaOf },
  );
  const isResponse = /\bHttp(Response|Event)</.test(
    sources.checker.typeToString(sources.checker.getTypeAtLocation(node)),
  );
  const reads = isResponse ? whole.property('body') : whole;
  // The first type that such an answer meets may be that of its content.
  const isDoubted = isUntyped && !!nameIn(schema) && !!reads.schema && nameIn(reads.schema) === nameIn(schema);
  return new GapFiller(schemas, path).fill(isDoubted ? {} : schema, reads);
}
