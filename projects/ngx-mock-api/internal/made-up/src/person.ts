import { capitalised, wordsOf } from 'ngx-mock-api/internal/conventions';
import { type Entity, turnOf } from './entity';
import { FIRST_NAMES, LAST_NAMES } from './vocabulary';

export interface Person {
  readonly first: string;
  readonly last: string;
  readonly name: string;
  readonly username: string;
  readonly email: string;
}

export const FIRST_NAME = /^(first|given|fore)_?name$/;
export const LAST_NAME = /^(last|family|sur|second)_?name$/;
export const USER_NAME = /^(user_?name|login|handle|nick_?name|screen_name|preferred_username)$/;
const FULL_NAME = /^((full|display|real)_?)?name$/;

/** The person that an entity is, or stands for. Whatever it is known to be called decides the rest. */
export function personOf(entity: Entity): Person {
  const known = (name: RegExp): string | undefined =>
    [...(entity.known ?? [])].find(([words]) => name.test(words))?.[1];
  const handle = known(USER_NAME) ?? known(/^e_?mail(_address)?$/)?.split('@')[0];
  const given =
    known(FULL_NAME)?.split(' ') ?? (handle ? wordsOf(handle.replace(/\d+$/, '')).split('_').map(capitalised) : []);
  const first = known(FIRST_NAME) ?? (given[0] || turnOf(FIRST_NAMES, entity, 'first'));
  const last = known(LAST_NAME) ?? (given.slice(1).join(' ') || turnOf(LAST_NAMES, entity, 'last'));
  const round = Math.floor((entity.number - 1) / (FIRST_NAMES.length * LAST_NAMES.length));
  const username = handle ?? `${first}_${last}${round || ''}`.toLowerCase().replace(/\W/g, '');
  return {
    first,
    last,
    name: `${first} ${last}`,
    username,
    email: `${username.toLowerCase().replace(/[^\w.-]/g, '') || 'user'}@example.com`,
  };
}
