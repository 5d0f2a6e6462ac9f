import { inject } from '@angular/core';
import { defineDb, restMocks } from 'ngx-mock-api/rest';

const db = defineDb({ tickets: [{ _id: 1, title: '' }], empty: [], profile: { name: '' } }, { id: { tickets: '_id' } });
const data = inject(db);
restMocks(db, { envelope: ({ total, items }) => ({ total, items }) });

export const id: number = data.tickets.insert({ title: 'New' })._id;
export const name: string = data.profile.get().name;
export const made: number | undefined = inject(defineDb(() => ({ users: [{ id: 1 }] }))).users.find(1)?.id;
data.empty.insert({ anything: true });

// @ts-expect-error There is no such collection.
data.nope.all();
// @ts-expect-error Only the id may be left out.
data.tickets.insert({});
// @ts-expect-error A title is a string.
data.tickets.update(1, { title: 2 });
// @ts-expect-error The option names collections of the seed.
defineDb({ tickets: [] }, { id: { ticket: '_id' } });
