import ts from 'typescript';
import type { Sources } from '../code/sources';
import type { Schema } from './schema';

const { TypeFlags: Flags } = ts;

/** What these are once they have been through JSON. */
const BY_NAME: readonly [RegExp, Schema][] = [
  [/^(Date|Dayjs|Moment|DateTime)$/, { type: 'string', format: 'date-time' }],
  [/^(Blob|File|ArrayBuffer|Uint8Array)$/, { type: 'string', format: 'binary' }],
  [/^(String|URL)$/, { type: 'string' }],
  [/^Number$/, { type: 'number' }],
  [/^Boolean$/, { type: 'boolean' }],
  [/^Object$/, {}],
];

export function scalarOf(type: ts.Type): Schema | undefined {
  if (type.isStringLiteral()) return { type: 'string', enum: [type.value] };
  if (type.isNumberLiteral()) return { type: 'number', enum: [type.value] };
  if (type.flags & Flags.StringLike) return { type: 'string' };
  if (type.flags & Flags.Number) return { type: 'number' };
  if (type.flags & Flags.BigIntLike) return { type: 'integer' };
  if (type.flags & Flags.BooleanLike) return { type: 'boolean' };
  return type.flags & Flags.Null ? { type: 'null' } : undefined;
}

/** For a class of the platform or of a package that stands for a plain value. */
export function scalarByName({ symbol }: ts.Type, sources: Sources): Schema | undefined {
  if (!symbol?.declarations?.some((each) => sources.isForeign(each))) return undefined;
  return BY_NAME.find(([name]) => name.test(symbol.name))?.[1];
}
