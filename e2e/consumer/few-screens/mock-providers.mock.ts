import { inject, provideEnvironmentInitializer } from '@angular/core';
import { defineMocks, provideMockApi, respond } from 'ngx-mock-api';
import { defineAuth } from 'ngx-mock-api/auth';

const auth = defineAuth({
  users: [
    { username: 'ada', roles: ['manager'] },
    { username: 'ben', roles: ['clerk'] },
  ],
});
const guarded = defineMocks({ GET: { '/api/till': auth.require('clerk') } });
const open = defineMocks({
  GET: { '/api/hello/ada': () => respond({ message: 'Hello, Ada' }), '/api/till': () => respond(true) },
});

export const mockProviders = [
  provideMockApi({ mocks: [guarded, open] }),
  provideEnvironmentInitializer(() => void inject(auth)),
];
