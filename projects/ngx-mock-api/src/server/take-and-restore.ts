import { mockError, REDACTED, reasonOf, redactData, TOKEN_PLACE, warn } from 'ngx-mock-api/internal';
import { filter, merge, take, takeUntil } from 'rxjs';
import type { SavedSignIn } from './accounts';
import type { SavedDatabase } from './database';
import type { MockServer } from './mock-server';
import type { Override } from './override';
import { misfitOf, pairUp, savedWithoutSecrets } from './saved-databases';
import { checkSnapshotSize, type MockSnapshot, readSnapshot, SNAPSHOT_FORMAT, SNAPSHOT_VERSION } from './snapshot';
import { readDelay, readOverride, stateOverrides } from './stated-override';

export function takeSnapshot({ layers, steering, accounts, databases }: MockServer, baseUrl: string): MockSnapshot {
  const signIn = accounts.value?.saveSignIn();
  const text = JSON.stringify({
    format: SNAPSHOT_FORMAT,
    version: SNAPSHOT_VERSION,
    scenario: layers.scenario(),
    latency: steering.latency ?? null,
    overrides: redactData(stateOverrides(steering.overrides, baseUrl)),
    ...(signIn && signInWithoutSecrets(signIn)),
    databases: [...databases.all.map(savedWithoutSecrets), ...databases.waiting],
  } satisfies MockSnapshot);
  checkSnapshotSize(text.length);
  return JSON.parse(text) as MockSnapshot;
}

/** All of it is checked before anything changes. */
export function restoreSnapshot(server: MockServer, baseUrl: string, given: unknown): void {
  const snapshot = readSnapshot(given);
  const { scenario, user, addedUsers = [], appStorage = [] } = snapshot;
  const signIn = user === undefined ? undefined : { user, addedUsers, appStorage };
  const [overrides, latency] = refusingSnapshot(() => {
    server.layers.checkScenario(scenario);
    checkDatabases(server, snapshot.databases);
    if (signIn) server.accounts.value?.checkSignIn(signIn);
    const delay = snapshot.latency === null ? undefined : readDelay('"latency"', snapshot.latency);
    return [overridesIn(snapshot, server, baseUrl), delay] as const;
  });

  server.cutAll();
  server.layers.setScenario(scenario);
  server.steering.replace(overrides, latency);
  for (const database of server.databases.restore(snapshot.databases, scenario)) database.reset();
  server.restores.next();
  if (signIn) restoreSignIn(server, signIn);
}

function refusingSnapshot<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw mockError(`The snapshot does not fit these mocks, and nothing was changed. ${reasonOf(error)}`);
  }
}

/** A database that a lazy route or a handler opens later cannot be asked now, so one that fits is enough. */
function checkDatabases({ databases: { all }, layers }: MockServer, saved: readonly SavedDatabase[]): void {
  const pairs = pairUp(saved, all);
  const isLoading = layers.active.some(({ loading }) => loading);
  const isForeign = !pairs.size && !isLoading && saved.length > 0 && all.length > 0;
  if (isForeign) throw mockError(misfitOf(saved[0], all[0]) ?? `There is no database "${saved[0].name}" here.`);
  for (const [entry, database] of pairs) {
    const misfit = misfitOf(entry, database);
    if (misfit) throw mockError(misfit);
  }
}

/** Tests reach no real server, and so pass over the switches to it as they do the option `real`. */
function overridesIn({ overrides }: MockSnapshot, { real }: MockServer, baseUrl: string): Override[] {
  return overrides
    .map((stated) => readOverride(stated, baseUrl))
    .flatMap(({ target, effects }) => effects.map((effect) => ({ ...target, effect })))
    .filter(({ effect }) => real || effect.kind !== 'passthrough');
}

/** The users may come with mocks that are still loading. */
function restoreSignIn({ accounts, resets, restores }: MockServer, signIn: SavedSignIn): void {
  let isSubscribed = false;
  // An earlier reset is told again to each latecomer.
  const outdated = merge(restores, resets).pipe(filter(() => isSubscribed));
  accounts.pipe(filter(Boolean), take(1), takeUntil(outdated)).subscribe((users) => {
    try {
      users.checkSignIn(signIn);
      users.restoreSignIn(signIn);
    } catch (error) {
      warn(`The snapshot's user was not signed in. ${reasonOf(error)}`);
    }
  });
  isSubscribed = true;
}

function signInWithoutSecrets({ user, addedUsers, appStorage }: SavedSignIn): SavedSignIn {
  const isHarmless = (_: string, value: unknown): boolean => `${value}`.search(TOKEN_PLACE) >= 0;
  const entries = redactData(appStorage, isHarmless);
  return {
    user,
    addedUsers: redactData(addedUsers),
    appStorage: entries.filter(({ value }) => value !== REDACTED),
  };
}
