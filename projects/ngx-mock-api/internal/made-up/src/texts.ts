import { capitalised, isDate, isPerson, nounOf, slugOf } from 'ngx-mock-api/internal/conventions';
import { toBase64, toBytes } from 'ngx-mock-api/internal';
import { dateText, instantOf } from './dates';
import { fileOf } from './files';
import { FIRST_NAME, LAST_NAME, personOf, USER_NAME } from './person';
import { colourOf, isAboutPictures, isPictureUrl, pictureUrls } from './pictures';
import { placeOf } from './places';
import { hexOf, hashFor, type Entity, turnOf } from './entity';
import { CATEGORY, hasTitles, LABEL, PRODUCT, titleOf } from './titles';
import * as words from './vocabulary';

/** Makes a text for the property of an entity that has these words for a name. */
type Writer = (entity: Entity, name: string) => string;

const JOURNEY = /(^|_)(trip|tour|route|flight|journey|ride|shipment|delivery|leg)$/;
const ADDRESS = /(^|_)(address|location|place)$/;

const from =
  (list: readonly string[]): Writer =>
  (entity, name) =>
    turnOf(list, entity, name);
const city: Writer = (entity, name) => placeOf(entity, name).city;
const digits = (entity: Entity, name: string, count: number): string =>
  `${1e9 + (hashFor(entity, name) % 1e9)}`.slice(-count).replace(/^0/, '7');
const slug: Writer = (entity) => slugOf(titleOf(entity));
const link: Writer = (entity, name) =>
  `https://example.com/${/site|homepage|blog/.test(name) ? '' : `${slugOf(entity.kind) || 'page'}/`}${slug(entity, name)}`;
const email: Writer = (entity) => personOf(entity).email;
const host: Writer = (entity) => `${turnOf(words.SCENES, entity, 'host').toLowerCase()}.example.com`;
const ip: Writer = ({ number }) => `192.0.2.${1 + (number % 254)}`;
const code: Writer = ({ kind, number }, name) =>
  `${(name.replace(/_?(code|number|no|reference|ref)$/, '') || kind || 'ref').slice(0, 3).toUpperCase()}-${1000 + number}`;
const version: Writer = (entity, name) => `${1 + (hashFor(entity, name) % 3)}.${entity.number % 12}.0`;
const secret: Writer = (entity, name) => hexOf(entity, name, 32);

export function uuidOf(entity: Entity, topic = 'id'): string {
  return hexOf(entity, topic, 30).replace(/(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-a$4-');
}

function sentences(entity: Entity, name: string, count: number): string {
  const list = PRODUCT.test(entity.kind) ? words.PITCHES : words.SENTENCES;
  return Array.from({ length: count }, (_, at) =>
    turnOf(list, { ...entity, number: entity.number * 2 }, name, at * 5),
  ).join(' ');
}

const prose: Writer = (entity, name) => {
  if (/comment|reply|review|message|feedback/.test(entity.kind)) return turnOf(words.REMARKS, entity, name);
  if (/visit|appointment/.test(entity.kind)) return `${turnOf(words.APPOINTMENTS, entity, 'title')}.`;
  const isLong =
    /^(body|content|text|markdown)$/.test(name) && /article|post|blog|story|news|page|document/.test(entity.kind);
  return isLong
    ? [3, 4, 2].map((count, at) => sentences(entity, name + at, count)).join('\n\n')
    : sentences(entity, name, 2);
};

/** Unsigned, and valid for decades, since apps decode one to see who is signed in and until when. */
const webToken: Writer = (entity) => {
  const { name, email: address } = personOf(entity);
  const part = (value: object): string =>
    toBase64(toBytes(JSON.stringify(value)))
      .replace(/=/g, '')
      .replace(/\+/g, '-')
      .replace(/\//g, '_');
  const [sub, email] = [entity.known?.get('id') ?? `${entity.number}`, entity.known?.get('email') ?? address];
  const claims = { sub, name, email, iat: 1735689600, exp: 4102444800 };
  return `${part({ alg: 'HS256', typ: 'JWT' })}.${part(claims)}.${hexOf(entity, 'signature', 43)}`;
};

const BY_FORMAT: Readonly<Record<string, Writer>> = {
  duration: from(['PT15M', 'PT30M', 'PT1H', 'PT45M']),
  'date-span': from(['00:15:00', '00:30:00', '01:00:00']),
  email,
  'idn-email': email,
  uri: link,
  url: link,
  iri: link,
  'uri-reference': link,
  'iri-reference': link,
  'uri-template': link,
  uuid: (entity, name) => uuidOf(entity, /(^|_)(id|uuid|guid)$/.test(name) ? 'id' : name),
  hostname: host,
  'idn-hostname': host,
  ipv4: ip,
  ipv6: ({ number }) => `2001:db8::${(number % 65_536).toString(16)}`,
  byte: (entity, name) => toBase64(fileOf(isAboutPictures(`${entity.kind}_${name}`) ? 'image/png' : '', entity)),
  'json-pointer': (entity, name) => `/${slug(entity, name)}`,
  'relative-json-pointer': () => '0',
  regex: () => '^[a-z]+$',
  decimal: (entity, name) => `${5 + (hashFor(entity, name) % 195)}.50`,
  language: () => 'en',
  int64: ({ number }) => `${number}`,
};

/** Texts that stand for what other contracts have an enum for. */
const CHOICES: readonly (readonly [RegExp, Writer])[] = [
  [/(^|_)(status|state|stage|phase)$/, from(words.STATES)],
  [/(priority|severity|level|difficulty)$/, from(['low', 'medium', 'high'])],
  [/gender$|^sex$/, from(['female', 'male'])],
  [/^(type|kind|tier|plan|mode|variant)$/, from(words.GRADES)],
];

/** By the words of a property's name. The first that fits counts. */
const BY_NAME: readonly (readonly [RegExp, Writer])[] = [
  [/(^|_)(uuid|guid|(request|trace|correlation)_id)$/, (entity) => uuidOf(entity)],
  [/_json$/, (_, name) => (name.endsWith('s_json') ? '[]' : '{}')],
  // An app may load its translation by these.
  [/(language|lang)(_code|_key)?$/, () => 'en'],
  [/(locale|culture)(_code|_key)?$/, () => 'en-US'],
  [/(^|_)id$/, ({ kind, number }) => `${slugOf(kind) || 'id'}-${number}`],
  [/(^|_)(slug|key|identifier|namespace|alias|permalink)$(?<!(api|secret|access|private|public)_key)/, slug],
  [/e_?mail(_address)?$/, email],
  [FIRST_NAME, (entity) => personOf(entity).first],
  [LAST_NAME, (entity) => personOf(entity).last],
  [/^middle_?name$/, from(words.FIRST_NAMES)],
  [USER_NAME, (entity) => personOf(entity).username],
  [/^initials$/, (entity) => personOf(entity).first[0] + personOf(entity).last[0]],
  [/^full_?name$/, (entity) => personOf(entity).name],
  [/^token_type$/, () => 'Bearer'],
  [/^((access|id|auth|refresh|jwt)_)?token$|^(jwt|access|refresh)$/, webToken],
  [/(token|secret|_key|hash|checksum|digest|sha\d*|md5|etag|signature|nonce|cursor|fingerprint)$/, secret],
  [/password|passphrase/, (entity, name) => `${turnOf(words.SCENES, entity, name)}-${digits(entity, name, 4)}!`],
  [/(^|_)(url|uri|link|href|website|homepage|endpoint|self)$/, link],
  [/phone|mobile|(^|_)(tel|fax)$/, (entity, name) => `+1 202 555 01${digits(entity, name, 2)}`],
  [/(^|_)(ip|ip_address)$/, ip],
  [/(^|_)(host|hostname|domain|server)$/, host],
  [
    /street|(^|_)address(_?line)?_?\d?$|^line_?1$/,
    (entity, name) => `${1 + (hashFor(entity, name) % 180)} ${turnOf(words.STREETS, entity, 'street')}`,
  ],
  [/(^|_)(city|town|location|locality|place|destination)$/, city],
  [/(^|_)(region|province|county)$/, (entity) => placeOf(entity).region],
  [/country_(code|iso)$/, (entity) => placeOf(entity).code],
  [/(country|nationality)(_name)?$/, (entity) => placeOf(entity).country],
  [/zip|postal|postcode/, (entity) => digits(entity, 'zip', 5)],
  [/time_?zone$|^tz$/, (entity) => placeOf(entity).zone],
  [/currency(_code)?$/, () => 'EUR'],
  [/(^|_)month(_name)?$/, ({ number }) => words.MONTHS[(number - 1) % 12]],
  [/^(week_?day|day(_name|_of_week)?)$/, ({ number }) => words.WEEKDAYS[(number - 1) % 7]],
  [/(^|_)year$/, ({ number }) => `${2025 - ((number - 1) % 12)}`],
  [/^(name_)?(prefix|salutation|honorific)$/, (entity, name) => (isPerson(entity.kind) ? 'Dr.' : code(entity, name))],
  [/^(name_)?suffix$/, (entity, name) => (isPerson(entity.kind) ? 'Jr.' : code(entity, name))],
  [/^(known_as|alias_name|preferred_name)$/, (entity) => personOf(entity).first],
  [/colou?r$/, colourOf],
  [/(price|amount|cost|total|balance|fee)$/, BY_FORMAT['decimal']],
  [/version$/, version],
  [/isbn$/, (entity, name) => `978${digits(entity, name, 9)}0`],
  [/(mime|media|content)_?type$/, (entity) => (isAboutPictures(entity.kind) ? 'image/png' : 'application/pdf')],
  [
    /file_?name$|^file$/,
    (entity, name) => `${slug(entity, name)}.${isAboutPictures(`${entity.kind}_${name}`) ? 'png' : 'pdf'}`,
  ],
  [/(^|_)(path|folder|directory|dir|root)$/, (entity, name) => `/files/${slug(entity, name)}`],
  [/(^|_)(code|sku|number|no|reference|ref|serial)$/, code],
  [/cron$/, from(['0 6 * * *', '*/15 * * * *', '0 0 * * 1'])],
  [
    /^state$/,
    (entity, name) => (ADDRESS.test(entity.kind) ? placeOf(entity).region : turnOf(words.STATES, entity, name)),
  ],
  ...CHOICES,
  [/(^|_)(job|job_title|occupation|position|profession)$/, from(words.JOBS)],
  [
    /^(bio|biography|about|about_me)$/,
    (entity) =>
      `${turnOf(words.JOBS, entity, 'job')} in ${placeOf(entity).city}. Fond of ${turnOf(words.HOBBIES, entity, 'hobby')}.`,
  ],
  [/^(question|front|prompt)$/, (entity) => turnOf(words.QUESTIONS, entity, 'question')[0]],
  [/^(answer|back)$/, (entity) => turnOf(words.QUESTIONS, entity, 'question')[1]],
  [/(^|_)(comment|reply|review|feedback)$/, from(words.REMARKS)],
  [/(^|_)(description|desc|body|content|text|details?|markdown|html|overview|synopsis|abstract|instructions)$/, prose],
  [
    /(^|_)(summary|excerpt|message|msg|notes?|reason|remarks?|subtitle|tagline|hint|doc|info)$/,
    (entity, name) => sentences(entity, name, 1),
  ],
  [/^((display|short|long|sort|message)_)?(name|title|label|subject|headline|heading|caption)(_sort)?$/, titleOf],
];

const rules = /* @__PURE__ */ new Map<string, Writer | undefined>();

/** Texts that say what a property's format or name stands for, best first. Empty where neither is known. */
export function meaningfulTexts(name: string, format: string | undefined, entity: Entity): string[] {
  const isKnown = !!format && Object.hasOwn(BY_FORMAT, format);
  const isADate = /^(date|date-?time|time)$/.test(format ?? '') || (!isKnown && isDate(name));
  if (isADate) return [dateText(instantOf(name, entity), format, name)];
  if (!rules.has(name)) rules.set(name, BY_NAME.find(([names]) => names.test(name))?.[1]);
  const isOfAJourney = JOURNEY.test(entity.kind) && /^(from|to|origin|start|end|departure|arrival)$/.test(name);
  const writers = [isKnown ? BY_FORMAT[format] : undefined, isOfAJourney ? city : rules.get(name)];
  const texts = writers.flatMap((write) => write?.(entity, name) ?? []);
  // Validators take the format "url" for http alone.
  return isPictureUrl(name, entity) && format !== 'url'
    ? [...pictureUrls(name, entity), ...texts, link(entity, name)]
    : texts;
}

/** Whether a property's text is one of a few, and need agree with no other property. */
export function isChoice(name: string, { kind }: Entity): boolean {
  return !ADDRESS.test(kind) && CHOICES.some(([names]) => names.test(name));
}

/** For a name that says nothing: a word for a sort of something, the name of something, or else the name itself. */
export function anyText(name: string, entity: Entity, position: number): string {
  const kind = nounOf(name.replace(/(_(display|full|short))?_(name|title|label)$/, ''));
  const other = { kind, seed: entity.seed, number: 1 + ((hashFor(entity, kind) + position * 3) % 10) };
  if (LABEL.test(kind) || CATEGORY.test(kind) || isPerson(kind)) return titleOf(other);
  // The app may show it, parse it or compare it, and a plain one at least says where it comes from.
  if (!/_(name|title|label)$/.test(name) && !hasTitles(kind))
    return `${capitalised(name.replaceAll('_', ' ') || 'value')} ${entity.number + position}`;
  return capitalised(titleOf({ ...other, number: entity.number + position }).toLowerCase());
}
