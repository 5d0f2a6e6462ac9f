import { defineMocks, provideMockApi, respond } from 'ngx-mock-api';
import { defineAuth, oidcProvider, withSignIn } from 'ngx-mock-api/auth';
import { withDevtools } from 'ngx-mock-api/devtools';
import { withEarlyStart } from 'ngx-mock-api/network';
import { ISSUERS } from './sign-in-issuers';

export const auth = defineAuth({
  users: [{ username: 'admin', name: 'Ada Okafor', roles: ['admin'] }, { username: 'guest' }],
});

const api = defineMocks({
  GET: {
    '/api/**': auth.require(),
    '/api/me': (request) => {
      const user = request.inject(auth).userOf(request);
      return user ? respond(user) : request.next();
    },
  },
});

const mocks = [api, ...Object.values(ISSUERS).map((issuer) => oidcProvider(issuer, auth))];

export const mockProviders = [provideMockApi({ mocks, log: false }, withEarlyStart(), withSignIn(), withDevtools())];
