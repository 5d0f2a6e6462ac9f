import ts from 'typescript';
import type { Chain } from '../calls/call-chains';
import { AnswerType, NOTHING } from '../types/answer-type';
import { nameIn, propertiesOf, type Schema } from '../types/schema';
import type { Schemas } from '../types/schemas';
import { carriedBy } from '../types/type-parts';
import { GapFiller, hasGap } from './filled-in';
import { readsOfAnswer } from './follower';

/** Completes the schema of an answer that has no type, or none for its content, from what the app reads of it. */
export function withWhatIsRead(schema: Schema, { call, callers }: Chain, path: string, schemas: Schemas): Schema {
  const { node, scope } = call;
  const { sources } = scope.app;
  const types = new AnswerType(schemas, callers);
  const isPieced = !nameIn(schema) && !!propertiesOf(schema) && !node.typeArguments;
  if (!isPieced && !hasGap(schema, schemas)) return schema;

  const schemaOf = (given: ts.Type): Schema | undefined => {
    const { type } = carriedBy({ type: given.getNonNullableType(), scope });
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
    { sources, templates: schemas.templateReads, schemaOf },
  );
  const isResponse = /\bHttp(Response|Event)</.test(
    sources.checker.typeToString(sources.checker.getTypeAtLocation(node)),
  );
  return new GapFiller(schemas, path).fill(schema, isResponse ? whole.property('body') : whole);
}
