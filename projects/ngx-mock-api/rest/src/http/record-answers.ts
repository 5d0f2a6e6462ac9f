import { respond } from 'ngx-mock-api';
import { keyOf, type Row } from '../model/row';
import type { Table } from '../storage/table';
import { created, notFound, refuse, type RestAnswer, type RestCall } from './rest-call';

export function showRecord(call: RestCall, table: Table, id: string): RestAnswer {
  const row = table.find(id);
  return row ? respond(call.relations.present(table, call.relations.withEmbeddedParents([row]))[0]) : notFound(call);
}

export function postRecord(call: RestCall, table: Table, body: Row): RestAnswer {
  const { dialect, upsert, relations } = call;
  const id = table.idOf(body);
  if (dialect.savesByBodyId && keyOf(id) !== undefined) return saveByBodyId(call, table, undefined, body);
  const merged = id && upsert ? table.update(id, body, 'merge') : undefined;
  if (merged) return respond(relations.shown(table, merged));
  if (id && dialect.keepsPostedId && table.find(id)) {
    return refuse(409, `"${table.name}" has the id ${keyOf(id)} already.`);
  }
  const row = table.insert(dialect.keepsPostedId ? body : { ...body, [table.idKey]: undefined });
  return created(call, relations.shown(table, row), keyOf(table.idOf(row)));
}

export function updateRecord(call: RestCall, table: Table, id: string, body: Row): RestAnswer {
  const { method, upsert, relations } = call;
  const row = table.update(id, body, method === 'PATCH' ? 'merge' : 'replace');
  if (row) return respond(relations.shown(table, row));
  if (!upsert || method === 'PATCH') return notFound(call);
  return created(call, relations.shown(table, table.put({ ...body, [table.idKey]: typedId(table, id) })));
}

/** The `PUT` and `POST` of angular-in-memory-web-api, where the body names the record. */
export function saveByBodyId(call: RestCall, table: Table, id: string | undefined, body: Row): RestAnswer {
  const bodyId = keyOf(table.idOf(body));
  if (bodyId === undefined) return refuse(404, `The body has no "${table.idKey}".`);
  if (id !== undefined && id !== bodyId) return refuse(400, `The URL names ${id}, but the body names ${bodyId}.`);
  if (table.update(bodyId, body, 'replace')) return noContent();
  return created(call, table.put(body), id === undefined ? bodyId : undefined);
}

export function deleteRecord(call: RestCall, table: Table, id: string): RestAnswer {
  const { dialect, relations } = call;
  const row = table.remove(id);
  if (row) relations.cascade(table, id);
  if (dialect.deleteAnswer === 'no content') return noContent();
  if (!row) return notFound(call);
  return respond(dialect.deleteAnswer === 'record' ? relations.shown(table, row) : {});
}

/** An id from a URL, with the type that the collection's ids have. */
export function typedId(table: Table, id: string): unknown {
  const row = table.find(id);
  if (row) return table.idOf(row);
  return `${Number(id)}` === id && Number.isFinite(Number(id)) && (table.ids.isNumeric || !table.rows.length)
    ? Number(id)
    : id;
}

function noContent(): RestAnswer {
  return respond(null, { status: 204 });
}
