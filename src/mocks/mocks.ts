import { fixtureMocks } from 'ngx-mock-api/fixtures';
import { restMocks } from 'ngx-mock-api/rest';
import { rights } from './auth';
import { colleague } from './colleague';
import { db } from './db';
import { handWritten } from './hand-written';
import { versions } from './versions';

export const mocks = [
  rights,
  handWritten,
  versions,
  colleague,
  restMocks(db, { base: '/api', upsert: true }),
  fixtureMocks({ base: '/api', load: (file) => import(`./files/${file}.json`) }),
];
