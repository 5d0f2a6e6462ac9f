import {
  follows,
  isInstant,
  meaningOf,
  NAMES_ONE_RECORD,
  PERSONAL_FLAG,
  type Property,
  TIMESTAMPS,
} from 'ngx-mock-api/internal/conventions';
import { type RecordShape, statesOf } from '../sample/records';
import type { Shape } from '../schema/shape';
import { unionOf } from './bodies';
import type { Resource } from './types';

const TYPES: Readonly<Record<string, Property['type']>> = {
  boolean: 'boolean',
  integer: 'number',
  number: 'number',
  string: 'text',
};

/** A property as the conventions see it. */
export function describeProperty(name: string, { primary }: Shape): Property {
  return { name, type: TYPES[primary.type] ?? 'other', choices: primary.listed ?? statesOf(name, primary) };
}

export function describeProperties({ properties }: RecordShape): Property[] {
  return [...properties].map(([name, shape]) => describeProperty(name, shape));
}

export function timestampsOf({ properties }: RecordShape): Resource['timestamps'] {
  const setBy = (write: 'create' | 'update'): string[] =>
    [...properties]
      .filter(
        ([name, shape]) =>
          meaningOf(TIMESTAMPS, name) === write && (isInstant(name) || shape.primary.format?.startsWith('date')),
      )
      .map(([name]) => name);
  return { create: setBy('create'), update: setBy('update') };
}

export function personalFlagsOf({ properties }: RecordShape): string[] {
  return [...properties].flatMap(([name, { primary }]) =>
    primary.type === 'boolean' && follows(PERSONAL_FLAG, name) ? name : [],
  );
}

/** An object that has no place of its own in the database, and no relations. */
export function looseResource(name: string, kind: string, shape: Shape): Resource {
  const record = unionOf([shape]);
  return {
    name,
    aliases: [],
    reason: '',
    kind,
    shapes: [shape],
    record,
    timestamps: timestampsOf(record),
    personalFlags: [],
    references: [],
    children: [],
  };
}

/** A scan gives each key by which the app finds a row as an example of that property. */
export function leastSizeOf(shape: Shape | undefined): number {
  const keys = shape?.parts[0]?.contract.isScanned ? [...shape.primary.properties] : [];
  return Math.max(0, ...keys.map(([name, { examples }]) => (follows(NAMES_ONE_RECORD, name) ? examples.length : 0)));
}
