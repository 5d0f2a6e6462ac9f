import { fixtureMocks } from 'ngx-mock-api/fixtures';
import { restMocks } from 'ngx-mock-api/rest';
import { colleague } from './colleague';
import { db } from './db';
import { handWritten } from './hand-written';

export const mocks = [
  handWritten,
  colleague,
  restMocks(db, { base: '/api', upsert: true }),
  fixtureMocks({ base: '/api', load: (file) => import(`./files/${file}.json`) }),
];
