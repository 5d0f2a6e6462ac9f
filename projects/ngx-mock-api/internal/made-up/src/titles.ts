import { capitalised, isPerson, slugOf } from 'ngx-mock-api/internal/conventions';
import { personOf } from './person';
import { type Entity, turnOf } from './entity';
import * as words from './vocabulary';

type Titler = (entity: Entity) => string;

const NUMERALS = ['II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX', 'X'];

/** One of a list, and once that is used up the same with a numeral, so that names can be keys. */
const oneOf =
  (list: readonly string[]): Titler =>
  (entity) => {
    const round = Math.floor((entity.number - 1) / list.length);
    const name = turnOf(list, entity, 'title');
    return round ? `${name} ${NUMERALS[round - 1] ?? round + 1}` : name;
  };
const pairOf =
  (firsts: readonly string[], seconds: readonly string[]): Titler =>
  (entity) =>
    `${turnOf(firsts, entity, 'first word')} ${turnOf(seconds, entity, 'second word')}`;

const evocative = pairOf(words.MOODS, words.SCENES);
const headline: Titler = (entity) => {
  const round = Math.floor((entity.number - 1) / words.HEADLINES.length);
  return turnOf(words.HEADLINES, entity, 'title') + (round ? `, part ${round + 1}` : '');
};

export const LABEL = /(^|_)(tag|label|keyword|topic|hashtag|interest|skill)$/;
export const CATEGORY =
  /(^|_)(category|genre|section|subject|specialty|speciality|type|kind|channel|theme|collection|deck)$/;
export const PRODUCT =
  /(^|_)(product|article_variant|catalog_item|sku|good|offer|listing|inventory|line_item|order_item|cart_item|item)$/;

/** By the kind of entity. The first that fits counts. */
const TITLERS: readonly (readonly [RegExp, Titler])[] = [
  [/(^|_)((pet|animal)_(type|category|kind)|species|breed)$/, oneOf(words.ANIMALS)],
  [/(^|_)(pet|dog|cat|animal)$/, oneOf(words.PETS)],
  [LABEL, (entity) => oneOf(words.TOPICS)(entity).toLowerCase().replaceAll(' ', '-')],
  [CATEGORY, (entity) => capitalised(oneOf(words.TOPICS)(entity))],
  [
    /(^|_)(todo|task|ticket|issue|bug|job|reminder|activity|milestone|request|pull|commit|card|work)(_item)?$/,
    pairOf(words.CHORES, words.CHORE_OBJECTS),
  ],
  [
    /(^|_)(article|post|blog|story|news|entry|note|thread|page|document|lesson|course|talk|message|notification|announcement)$/,
    headline,
  ],
  [PRODUCT, pairOf(words.QUALITIES, words.GOODS)],
  [
    /(^|_)(company|organi[sz]ation|org|brand|vendor|supplier|publisher|manufacturer|tenant|store|shop|business|merchant|provider)$/,
    pairOf(words.SCENES, words.COMPANY_ENDINGS),
  ],
  [/(^|_)(team|department|group|division)$/, oneOf(words.DEPARTMENTS)],
  [/(^|_)(role|permission|authority)$/, oneOf(words.ROLES)],
  [/(^|_)(visit|appointment|booking|consultation)$/, oneOf(words.APPOINTMENTS)],
  [/(^|_)(city|location|office|site|warehouse|branch|region)$/, oneOf(words.PLACES.map(({ city }) => city))],
  [/(^|_)(programming|repository|code)_language$/, oneOf(words.PROGRAMMING_LANGUAGES)],
  [/(^|_)language$/, oneOf(words.LANGUAGES)],
  [/(^|_)licen[cs]e$/, oneOf(words.LICENCES)],
  [/(^|_)(repository|repo|package|ref)$/, (entity) => slugOf(evocative(entity))],
  [/(^|_)country$/, oneOf(words.PLACES.map(({ country }) => country))],
  [/(^|_)(book|series|movie|film|album|song|track|show|game|episode|video)$/, (entity) => `The ${evocative(entity)}`],
];

export function hasTitles(kind: string): boolean {
  return TITLERS.some(([kinds]) => kinds.test(kind));
}

/** What an entity is called: a person's name, a headline, a product. */
export function titleOf(entity: Entity): string {
  const { kind, known } = entity;
  if (isPerson(kind)) return personOf(entity).name;
  const slug = known?.get('slug') ?? known?.get('login');
  const given = known?.get('title') ?? known?.get('name') ?? (slug && capitalised(slug.replace(/[-_]+/g, ' ')));
  return given ?? (TITLERS.find(([kinds]) => kinds.test(kind))?.[1] ?? evocative)(entity);
}
