import { mockError, show } from 'ngx-mock-api/internal';
import type { KeptState } from './kept-state';
import { type AuthUser, type MockUser, type Profile, profileOf, type UserId } from './user';

/** A backend that has a row for each user. */
export interface Directory {
  /** The key of the user's row. For one who is new, it may make that row. */
  keyOf(user: Profile): UserId | undefined;
}

/** Those that `defineAuth` was given, and those who have come since. */
export class UserList {
  /** Those that `defineAuth` was given. */
  readonly declared: readonly Profile[];
  readonly #state: KeptState;
  /** Only in memory. */
  readonly #passwords: Map<string, string | undefined>;
  readonly directories: Directory[] = [];

  constructor(
    users: readonly MockUser[],
    readonly isStrict: boolean,
    state: KeptState,
  ) {
    this.declared = users.map(profileOf);
    this.#passwords = new Map(users.map(({ username, password }) => [username, password]));
    this.#state = state;
  }

  get all(): readonly Profile[] {
    return [...this.declared, ...this.#state.value.added];
  }

  get first(): Profile {
    return this.declared[0];
  }

  /** By the username or the address, in any letter case. */
  find(name: string): Profile | undefined {
    const wanted = name.trim().toLowerCase();
    const by = (key: 'username' | 'email'): Profile | undefined =>
      this.all.find((user) => user[key].toLowerCase() === wanted);
    return by('username') ?? by('email');
  }

  /** For a name in a test or a handler, where a mistake in it must not make a user with the first one's roles. */
  named(name: string): Profile {
    const user = typeof name === 'string' ? this.find(name) : undefined;
    if (user) return user;
    throw mockError(
      `There is no user ${show(name)}. The users are: ${this.all.map((each) => each.username).join(', ')}.`,
    );
  }

  withId(user: Profile): AuthUser {
    const id = this.directories.reduce((found, directory) => found ?? directory.keyOf(user), user.id);
    return { ...user, id: id ?? this.#ownIdOf(user) };
  }

  passwordOf(username: string): string | undefined {
    return this.#passwords.get(username);
  }

  /** `undefined` where the name or the password is wrong. A user who has no password takes any. */
  authenticate(name: string, password: string | undefined): Profile | undefined {
    const user = this.find(name);
    if (!this.isStrict) return user ?? (name.trim() ? this.add(this.newProfile({ username: name.trim() })) : undefined);
    return user && (this.#passwords.get(user.username) ?? password) === password ? user : undefined;
  }

  /** Without `strict`, a new user has the first one's roles, so that every screen opens. */
  newProfile(user: MockUser): Profile {
    return profileOf({ roles: this.isStrict ? [] : this.first.roles, ...user });
  }

  add(user: Profile, password?: string): AuthUser {
    const added = this.withId(user);
    this.#passwords.set(user.username, password);
    this.#state.change({ added: [...this.#state.value.added, added] });
    return added;
  }

  /** Where the given ids are numbers, so are the others. */
  #ownIdOf({ username }: Profile): UserId {
    const { all } = this;
    const highest = (users: readonly Profile[]): number =>
      Math.max(0, ...users.map(({ id }) => (typeof id === 'number' ? id : 0)));
    if (!this.declared.some(({ id }) => typeof id === 'number')) return username;
    const place = this.declared.findIndex((user) => user.username === username);
    return highest(this.declared) + (place < 0 ? all.length : place) + 1;
  }
}
