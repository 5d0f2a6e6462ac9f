import { isObject } from 'ngx-mock-api/internal';

/** A value as elements named after its members. The `xml` settings of a schema are not read. */
export function toXml(name: string, value: unknown): string {
  const tag = name.replace(/[^\w.-]/g, '_').replace(/^(?![a-z_])/i, '_');
  const members = (owner: object): string =>
    Object.entries(owner)
      .flatMap(([key, member]) => [member].flat().map((item: unknown) => toXml(key, item)))
      .join('');
  const content = Array.isArray(value)
    ? members({ item: value })
    : isObject(value)
      ? members(value)
      : `${value ?? ''}`.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<${tag}>${content}</${tag}>`;
}
