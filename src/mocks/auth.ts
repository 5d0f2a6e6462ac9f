import { defineMocks } from 'ngx-mock-api';
import { defineAuth } from 'ngx-mock-api/auth';

/** The page starts as the first one. Switch in the panel, or in a spec with `inject(auth).signIn('gus')`. */
export const auth = defineAuth({
  users: [
    { username: 'ada', name: 'Ada Okafor', roles: ['lead'] },
    { username: 'gus', name: 'Gus Lindqvist' },
  ],
});

export const rights = defineMocks({ DELETE: { '/api/ticket/:id': auth.require('lead') } });
