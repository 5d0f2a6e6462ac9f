import { isObject } from 'ngx-mock-api/internal';

/** A value as elements named after its properties. The `xml` settings of a schema are not read. */
export function toXml(name: string, value: unknown): string {
  const tag = name.replace(/[^\w.-]/g, '_').replace(/^(?![a-z_])/i, '_');
  const properties = (owner: object): string =>
    Object.entries(owner)
      .flatMap(([key, property]) => [property].flat().map((item: unknown) => toXml(key, item)))
      .join('');
  if (Array.isArray(value)) return `<${tag}>${properties({ item: value })}</${tag}>`;
  const content = isObject(value)
    ? properties(value)
    : `${value ?? ''}`.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<${tag}>${content}</${tag}>`;
}
