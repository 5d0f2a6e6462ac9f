// Compiled, never run. Each @ts-expect-error marks something that must not compile.
import { inject } from '@angular/core';
import { defineMocks, mapBody, provideMockApi } from 'ngx-mock-api';
import { openApiBackend } from 'ngx-mock-api/openapi';
import { defineDb, scenarioData } from 'ngx-mock-api/rest';

interface Data {
  owners: { id: number; name: string }[];
  me: { email: string };
}

const backend = openApiBackend<Data>({}, { data: { owners: [{ name: 'Ida' }], me: {} } });
const untyped = openApiBackend({}, { data: { pets: [{ name: 'Bo' }], me: { email: 'a' } } });
const db = defineDb({ bills: [{ id: 1, due: false }] });

export const texts: string[] = [inject(backend.db).owners.all()[0].name, inject(backend.db).me.get().email];
export const providers = provideMockApi({
  mocks: [backend, untyped],
  scenarios: {
    empty: [scenarioData(backend.db, { owners: [] }), scenarioData(untyped.db, { pets: [{ name: 'Bo' }] })],
    overdue: scenarioData(db, { bills: [{ id: 7, due: true }] }),
  },
});

// @ts-expect-error No such collection.
inject(backend.db).pets.all();
// @ts-expect-error A wrong member.
openApiBackend<Data>({}, { data: { owners: [{ name: 1 }] } });
// @ts-expect-error No such collection.
scenarioData(db, { bill: [] });
// @ts-expect-error A wrong member.
scenarioData(db, { bills: [{ due: 'yes' }] });

openApiBackend<Data>(
  {},
  { rules: { owners: { make: ({ index }) => ({ id: index }) }, me: { make: ({ now }) => ({ email: now.toJSON() }) } } },
);
openApiBackend({}, { rules: { pets: { make: () => ({ anything: 1 }) } } });
// @ts-expect-error No such collection.
openApiBackend<Data>({}, { rules: { pets: {} } });
// @ts-expect-error A wrong type.
openApiBackend<Data>({}, { rules: { owners: { make: () => ({ name: 1 }) } } });

defineMocks({
  GET: {
    '/info': ({ next }) => next().pipe(mapBody((info) => ({ ...info, isSetUp: true }))),
    '/owners': ({ next }) => next().pipe(mapBody<Data['owners']>((owners) => owners.map(({ name }) => name))),
    // @ts-expect-error A property is unknown unless its type is given.
    '/me': ({ next }) => next().pipe(mapBody((me) => me['email'].length)),
  },
});
