import { defineMocks, respond } from 'ngx-mock-api';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
import seed from './db.json';

export const db = defineDb(seed, { id: { ticket: '_id' }, persist: 'ticket-board' });

export const mocks = [
  defineMocks({ GET: { '/api/team': () => respond(['Ada Okafor', 'Lena Fischer', 'Mei Tanaka', 'Omar Haddad']) } }),
  restMocks(db, { base: '/api', upsert: true }),
];
