import { inject } from '@angular/core';
import { defineMocks, type MockRequest } from 'ngx-mock-api';
import { defineAuth, oidcProvider } from 'ngx-mock-api/auth';
import { openApiBackend } from 'ngx-mock-api/openapi';

declare const request: MockRequest<'/orders/:id'>;

const numbered = defineAuth({
  users: [{ username: 'a', id: 1 }, { username: 'b' }],
  claims: ({ id }) => ({ next: id + 1 }),
});
const named = defineAuth({ users: [{ username: 'a', id: 'x' }] });
const unsaid = defineAuth({ users: [{ username: 'a' }] });

export const number: number | undefined = inject(numbered).userOf(request)?.id;
export const text: string | undefined = inject(named).userOf(request)?.id;
export const isAnother: boolean = inject(numbered).userOf(request)?.id === 7;
// @ts-expect-error A backend may give it either kind.
export const unknown: string | undefined = inject(unsaid).userOf(request)?.id;
// @ts-expect-error It is "roles".
defineAuth({ users: [{ username: 'a', role: 'admin' }] });

oidcProvider('/sso', numbered);
openApiBackend({}, { auth: named, operations: { 'POST /sair': { kind: 'sign out' } } });
defineMocks({ ANY: { '/admin/:id': numbered.require('admin') } });
// @ts-expect-error It has to be called.
defineMocks({ ANY: { '/admin': numbered.require } });
