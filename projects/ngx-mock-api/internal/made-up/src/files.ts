import { joinBytes, toBytes } from 'ngx-mock-api/internal';
import { colourOf, svgOf } from './pictures';
import type { Entity } from './entity';
import { titleOf } from './titles';

type Bytes = Uint8Array<ArrayBuffer>;

const MAKERS: readonly (readonly [RegExp, (entity: Entity) => Bytes])[] = [
  [/svg/, (entity) => toBytes(svgOf(entity))],
  [/jpe?g/, jpeg],
  [
    /gif/,
    (entity) =>
      hex(`474946383961 0100 0100 800000 ${colourOf(entity).slice(1)} 000000 2c 0000 0000 0100 0100 00 02024401 00 3b`),
  ],
  [/webp/, () => hex('52494646 1a000000 57454250 5650384c 0d000000 2f00000010071011118888fe0700')],
  [/^image\//, png],
  [/pdf/, pdf],
  [/gzip/, gzip],
  [/zip/, zip],
  [
    /wav|^audio\//,
    () =>
      hex(
        `52494646 44030000 57415645 666d7420 10000000 0100 0100 401f0000 401f0000 0100 0800 64617461 20030000 ${'80'.repeat(800)}`,
      ),
  ],
];

/** A small valid file of a media type. For a type that is not known here, it is a line of text. */
export function fileOf(type: string, entity: Entity): Bytes {
  return (MAKERS.find(([types]) => types.test(type))?.[1] ?? textOf)(entity);
}

function textOf(entity: Entity): Bytes {
  return toBytes(`${titleOf(entity)}\n`);
}

/** A square of the entity's colour: one entry in its palette, and one bit for each pixel. */
function png(entity: Entity): Bytes {
  const chunk = (name: string, data: Bytes): Bytes => {
    const body = joinBytes([name, data]);
    return joinBytes([number(data.length, 4).reverse(), body, number(crcOf(body), 4).reverse()]);
  };
  const size = 64;
  const rows = new Uint8Array(size * (1 + size / 8));
  const adlerOfZeros = number(rows.length * 65536 + 1, 4).reverse();
  return joinBytes([
    hex('89504e470d0a1a0a'),
    chunk('IHDR', hex('00000040 00000040 01 03 00 00 00')),
    chunk('PLTE', hex(colourOf(entity).slice(1))),
    chunk('IDAT', joinBytes([hex('7801'), storedBlock(rows), adlerOfZeros])),
    chunk('IEND', hex('')),
  ]);
}

/** A grey square, in which each block of pixels takes two zero bits. */
function jpeg(): Bytes {
  const table = (id: string): string => `ffc4 0014 ${id} 01 ${'00'.repeat(16)}`;
  const tables = `ffdb 0043 00 ${'01'.repeat(64)} ffc0 000b 08 0040 0040 01 011100 ${table('00')} ${table('10')}`;
  return hex(`ffd8 ${tables} ffda 0008 01 0100 003f00 ${'00'.repeat(16)} ffd9`);
}

function pdf(entity: Entity): Bytes {
  const content = `BT /F1 18 Tf 72 760 Td (${titleOf(entity).replace(/[^\w ,.'-]/g, '')}) Tj ET`;
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<</Font<</F1 5 0 R>>>>>>',
    `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
  ];
  let text = '%PDF-1.4\n';
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, at) => {
    index += `${`${text.length}`.padStart(10, '0')} 00000 n \n`;
    text += `${at + 1} 0 obj\n${object}\nendobj\n`;
  });
  return toBytes(
    `${text}${index}trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${text.length}\n%%EOF\n`,
  );
}

function gzip(entity: Entity): Bytes {
  const data = textOf(entity);
  return joinBytes([
    hex('1f8b 08 00 00000000 00 ff'),
    storedBlock(data),
    number(crcOf(data), 4),
    number(data.length, 4),
  ]);
}

/** With one text file in it. */
function zip(entity: Entity): Bytes {
  const [name, data] = ['readme.txt', textOf(entity)];
  const size = number(data.length, 4);
  const facts = joinBytes([
    hex('0a00 0000 0000 0000 215a'),
    number(crcOf(data), 4),
    size,
    size,
    number(name.length, 4),
  ]);
  const file = joinBytes([hex('504b0304'), facts, name, data]);
  const directory = joinBytes([hex('504b0102 0a00'), facts, new Uint8Array(14), name]);
  const end = [hex('504b0506 0000 0000 0100 0100'), number(directory.length, 4), number(file.length, 4), hex('0000')];
  return joinBytes([file, directory, ...end]);
}

/** Deflate's form for data that is not compressed. */
function storedBlock(data: Bytes): Bytes {
  return joinBytes([hex('01'), number(data.length, 2), number(0xffff - data.length, 2), data]);
}

function crcOf(bytes: Bytes): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** With its lowest byte first. */
function number(value: number, length: number): Bytes {
  return Uint8Array.from({ length }, (_, at) => value >>> (at * 8));
}

function hex(digits: string): Bytes {
  return Uint8Array.from(digits.match(/[\da-f]{2}/g) ?? [], (pair) => parseInt(pair, 16));
}
