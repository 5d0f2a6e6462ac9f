import { fixtureMocks } from 'ngx-mock-api/fixtures';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
import seed from './db.json';

export const db = defineDb(seed, { id: { ticket: '_id' }, persist: 'ticket-board' });

export const mocks = [
  restMocks(db, { base: '/api', upsert: true }),
  fixtureMocks({ base: '/api', load: (file) => import(`./files/${file}.json`) }),
];
