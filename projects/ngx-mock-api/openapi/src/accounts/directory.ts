import { inject, Injector } from '@angular/core';
import { ɵMockServer as MockServer } from 'ngx-mock-api';
import type { Auth, AuthUser, ɵProfile as Profile } from 'ngx-mock-api/auth';
import type { Backend } from '../backend/handler';
import { Records } from '../backend/records';
import { idNameOf } from '../backend/user-rows';
import { Writer } from '../backend/writer';
import { idPropertyOf } from '../sample/records';
import { enrol } from './own-user';

/** Tells `auth` what the backend knows: whether its app has tokens, and the id of each user's row. */
export function joinAuth(auth: Auth, { model, store: token, seeding, seederOf }: Backend): void {
  const [authority, store, server] = [inject(auth.ɵauthority), inject(token), inject(MockServer)];
  const keyOf = (user: Profile): string | number | undefined => {
    const people = model.resources.userRows;
    const [single] = model.resources.currentUsers;
    const idName = people ? idNameOf(people) : single && idPropertyOf(single.record, single.kind);
    if (idName === undefined) return undefined;
    if (!people) return seederOf(store).valueForUser(single, user)[idName] as Profile['id'];
    const records = new Records(store, model.resources, seeding, { now: server.now() });
    const row =
      seederOf(store).rowOfUser(user) ??
      store.transact(() => Writer.atomically(records, (writer) => writer.rules.trusting(() => enrol(user, writer))));
    return row?.[idName] as Profile['id'];
  };
  authority.sessions.tokenUsers.push(() => model.usesTokens);
  authority.users.directories.push({ keyOf });
}

/** Gives a way to ask for whoever is signed in, or else for the first user. */
export function currentUserOf(auth: Auth | undefined): () => AuthUser | undefined {
  const injector = inject(Injector);
  return () => {
    const authority = auth && injector.get(auth.ɵauthority);
    const name = injector.get(MockServer).accounts.value?.signedIn?.username;
    return authority?.users.withId(authority.users.find(name ?? '') ?? authority.users.first);
  };
}
