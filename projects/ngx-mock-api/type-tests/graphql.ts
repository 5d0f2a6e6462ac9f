import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import type { TypedDocumentNode as UrqlDocument } from '@urql/core';
import { failWith, latency, respond } from 'ngx-mock-api';
import { graphqlMocks, operation } from 'ngx-mock-api/graphql';
import { map, of, timer } from 'rxjs';

interface UserQuery {
  user: { __typename?: 'User'; id: string; role: 'ADMIN' | 'GUEST' } | null;
}
declare const User: TypedDocumentNode<UserQuery, { id: string }>;
declare const UrqlUser: UrqlDocument<UserQuery, { id: string }>;

operation(User, ({ variables }) => ({ data: { user: { id: variables.id, role: 'ADMIN' } } }));
operation(UrqlUser, ({ variables }) => of({ data: { user: { id: variables.id, role: 'ADMIN' } } }));
operation(User, () => of({ data: { user: null } }).pipe(latency(300), failWith(500)));
operation(User, () => timer(1).pipe(map(() => ({ data: { user: { id: '1', role: 'GUEST' } } }))));
operation(User, async () => ({ data: null, errors: [{ message: 'No' }] }));
operation(User, () => respond({ data: { user: null } }, { headers: { 'X-Cost': '1' } }));
operation(User, ({ next }) => next().pipe(map(({ data }) => ({ data: { user: data?.user ?? null } }))));
operation('User', ({ variables }) => ({ data: { anything: variables['id'] } }));

// @ts-expect-error A field is missing.
operation(User, () => ({ data: { user: { id: '1' } } }));
// @ts-expect-error A field is missing, in an observable.
operation(UrqlUser, () => of({ data: { user: { id: '1' } } }));
// @ts-expect-error The id is text.
operation(User, () => ({ data: { user: { id: 1, role: 'ADMIN' } } }));
// @ts-expect-error The enum has no such value.
operation(User, () => of({ data: { user: { id: '1', role: 'OWNER' } } }));
// @ts-expect-error The document has no such variable.
operation(User, ({ variables }) => ({ data: { user: { id: variables.name, role: 'ADMIN' } } }));
// @ts-expect-error The data is not in a result.
operation(User, () => ({ user: null }));

graphqlMocks('/graphql', {
  schema: '',
  resolvers: {
    Query: { user: (_, { id }: { id: string }, { request }) => ({ id, name: request.headers.get('X-Name') }) },
    User: { name: (user: { id: string }) => user.id },
    Subscription: { tick: { subscribe: () => timer(0, 1000) } },
    DateTime: () => '2030-01-01',
  },
});
