import { fromBase64, toBytes } from 'ngx-mock-api/internal';
import type { Entity } from './entity';
import { GIF, GZIP, JPEG, PDF, PNG, WAV, WEBP, ZIP } from './file-contents';
import { svgOf } from './pictures';
import { titleOf } from './titles';

/** By media type. The first that fits counts. */
const CONTENTS: readonly (readonly [RegExp, string])[] = [
  [/jpe?g/, JPEG],
  [/gif/, GIF],
  [/webp/, WEBP],
  [/^image\//, PNG],
  [/pdf/, PDF],
  [/gzip/, GZIP],
  [/zip/, ZIP],
  [/wav|^audio\//, WAV],
];

/** A small valid file of a media type. For a type that is not known here, it is a line of text. */
export function fileOf(type: string, entity: Entity): Uint8Array<ArrayBuffer> {
  if (type.includes('svg')) return toBytes(svgOf(entity));
  const content = CONTENTS.find(([types]) => types.test(type))?.[1];
  return content ? fromBase64(content) : toBytes(`${titleOf(entity)}\n`);
}
