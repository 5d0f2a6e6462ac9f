import { respond } from 'ngx-mock-api';
import { isObject } from 'ngx-mock-api/internal';
import { keyOf, memberOf } from '../model/row';
import type { Table } from '../storage/table';
import { answerList } from './list-answer';
import { deleteRecord, postRecord, saveByBodyId, showRecord, typedId, updateRecord } from './record-answers';
import { created, notFound, type RestAnswer, type RestCall, withBody } from './rest-call';

/** Answers for the resource at a path, or gives `undefined` where the database has none. */
export function answerResource(call: RestCall, segments: readonly string[]): RestAnswer | undefined {
  const { store, method, relations } = call;
  const [name, id, childName] = segments;
  const table = store.table(name);
  if (segments.length === 1) {
    if (table) return collection(call, table);
    if (store.value(name) !== undefined) return singular(call, name);
    if (name !== 'db' || method !== 'GET') return undefined;
    return respond(store.snapshot((each) => each.rows.map((row) => relations.shown(each, row))));
  }
  if (table && segments.length === 2) return record(call, table, id);
  const child = segments.length === 3 && store.table(childName);
  return table && child ? children(call, table, id, child) : undefined;
}

function collection(call: RestCall, table: Table): RestAnswer {
  const { method, dialect } = call;
  if (method === 'GET') return answerList(call, table);
  if (method === 'POST') return withBody(call, (body) => postRecord(call, table, body));
  if (method === 'PUT' && dialect.savesByBodyId)
    return withBody(call, (body) => saveByBodyId(call, table, undefined, body));
  return notFound(call);
}

function record(call: RestCall, table: Table, id: string): RestAnswer {
  const { method, dialect } = call;
  if (method === 'GET') return showRecord(call, table, id);
  if (method === 'DELETE') return deleteRecord(call, table, id);
  if (method === 'POST' && dialect.savesByBodyId) {
    return withBody(call, (body) =>
      saveByBodyId(call, table, id, { ...body, [table.idKey]: table.idOf(body) ?? typedId(table, id) }),
    );
  }
  if (method !== 'PUT' && method !== 'PATCH') return notFound(call);
  const save = method === 'PUT' && dialect.savesByBodyId ? saveByBodyId : updateRecord;
  return withBody(call, (body) => save(call, table, id, body));
}

function children(call: RestCall, parent: Table, id: string, child: Table): RestAnswer {
  const key = call.relations.foreignKey(parent, child);
  if (call.method === 'GET') return answerList(call, child, (row) => keyOf(memberOf(row, key)) === id);
  if (call.method !== 'POST') return notFound(call);
  return withBody(call, (body) => postRecord(call, child, { ...body, [key]: typedId(parent, id) }));
}

function singular(call: RestCall, name: string): RestAnswer {
  const { method, store } = call;
  const value = store.value(name);
  if (method === 'GET') {
    return isObject(value)
      ? respond(value)
      : respond(JSON.stringify(value), { headers: { 'Content-Type': 'application/json' } });
  }
  if (!isObject(value) || !['POST', 'PUT', 'PATCH'].includes(method)) return notFound(call);
  return withBody(call, (body) => {
    const row = store.setValue(name, body, method === 'PATCH' ? 'merge' : 'replace');
    return method === 'POST' ? created(call, row) : respond(row);
  });
}
