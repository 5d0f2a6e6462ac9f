import { json, object } from '../openapi';

const [text, int] = [{ type: 'string' }, { type: 'integer' }];

/** The five usual operations at a path, and at that path with a key. */
export function crud(path: string, record: unknown = object({ id: int, name: text }), key = 'id') {
  const [one, write] = [{ responses: { 200: json(record) } }, { requestBody: json(record) }];
  return {
    [path]: {
      get: { responses: { 200: json({ type: 'array', items: record }) } },
      post: { ...write, responses: { 201: json(record) } },
    },
    [`${path}/{${key}}`]: { get: one, put: { ...write, ...one }, delete: { responses: { 204: {} } } },
  };
}
