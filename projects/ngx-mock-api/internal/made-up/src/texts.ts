import { toBase64, toBytes } from 'ngx-mock-api/internal';
import { DATE_NAME, dateText, instantOf } from './dates';
import { fileOf } from './files';
import { FIRST_NAME, LAST_NAME, personOf, USER_NAME } from './person';
import { colourOf, isAboutPictures, isPictureUrl, pictureUrls } from './pictures';
import { hexOf, isPerson, luckOf, type Thing, turnOf } from './thing';
import { CATEGORY, LABEL, PRODUCT, titleOf } from './titles';
import * as words from './vocabulary';
import { capitalised, nounOf, slugOf } from './words';

/** Makes a text for the member of a thing that has these words for a name. */
type Writer = (thing: Thing, name: string) => string;

const ADDRESS = /(^|_)(address|location|place)$/;

const from =
  (list: readonly string[]): Writer =>
  (thing, name) =>
    turnOf(list, thing, name);
const placeOf = (thing: Thing): words.Place => turnOf(words.PLACES, thing, 'place');
const digits = (thing: Thing, name: string, count: number): string =>
  `${1e9 + (luckOf(thing, name) % 1e9)}`.slice(-count).replace(/^0/, '7');
const slug: Writer = (thing) => slugOf(titleOf(thing));
const link: Writer = (thing, name) =>
  `https://example.com/${/site|homepage|blog/.test(name) ? '' : `${slugOf(thing.kind) || 'page'}/`}${slug(thing, name)}`;
const email: Writer = (thing) => personOf(thing).email;
const host: Writer = (thing) => `${turnOf(words.SCENES, thing, 'host').toLowerCase()}.example.com`;
const ip: Writer = ({ number }) => `192.0.2.${1 + (number % 254)}`;
const code: Writer = ({ kind, number }, name) =>
  `${(name.replace(/_?(code|number|no|reference|ref)$/, '') || kind || 'ref').slice(0, 3).toUpperCase()}-${1000 + number}`;
const version: Writer = (thing, name) => `${1 + (luckOf(thing, name) % 3)}.${thing.number % 12}.0`;
const secret: Writer = (thing, name) => hexOf(thing, name, 32);

export function uuidOf(thing: Thing, topic = 'id'): string {
  return hexOf(thing, topic, 30).replace(/(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-a$4-');
}

function sentences(thing: Thing, name: string, count: number): string {
  const list = PRODUCT.test(thing.kind) ? words.PITCHES : words.SENTENCES;
  return Array.from({ length: count }, (_, at) =>
    turnOf(list, { ...thing, number: thing.number * 2 }, name, at * 5),
  ).join(' ');
}

const prose: Writer = (thing, name) => {
  if (/comment|reply|review|message|feedback/.test(thing.kind)) return turnOf(words.REMARKS, thing, name);
  if (/visit|appointment/.test(thing.kind)) return `${turnOf(words.APPOINTMENTS, thing, 'title')}.`;
  const isLong =
    /^(body|content|text|markdown)$/.test(name) && /article|post|blog|story|news|page|document/.test(thing.kind);
  return isLong
    ? [3, 4, 2].map((count, at) => sentences(thing, name + at, count)).join('\n\n')
    : sentences(thing, name, 2);
};

/** Unsigned, and valid for decades, since apps decode one to see who is signed in and until when. */
const webToken: Writer = (thing) => {
  const { name, email: address } = personOf(thing);
  const part = (value: object): string =>
    toBase64(toBytes(JSON.stringify(value)))
      .replace(/=/g, '')
      .replace(/\+/g, '-')
      .replace(/\//g, '_');
  const claims = { sub: `${thing.number}`, name, email: address, iat: 1735689600, exp: 4102444800 };
  return `${part({ alg: 'HS256', typ: 'JWT' })}.${part(claims)}.${hexOf(thing, 'signature', 43)}`;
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
  uuid: (thing, name) => uuidOf(thing, /(^|_)(id|uuid|guid)$/.test(name) ? 'id' : name),
  hostname: host,
  'idn-hostname': host,
  ipv4: ip,
  ipv6: ({ number }) => `2001:db8::${(number % 65_536).toString(16)}`,
  byte: (thing, name) => toBase64(fileOf(isAboutPictures(`${thing.kind}_${name}`) ? 'image/png' : '', thing)),
  'json-pointer': (thing, name) => `/${slug(thing, name)}`,
  'relative-json-pointer': () => '0',
  regex: () => '^[a-z]+$',
  decimal: (thing, name) => `${5 + (luckOf(thing, name) % 195)}.50`,
  int64: ({ number }) => `${number}`,
};

/** Texts that stand for what other contracts have an enum for. */
const CHOICES: readonly (readonly [RegExp, Writer])[] = [
  [/(^|_)(status|state|stage|phase)$/, from(words.STATES)],
  [/(priority|severity|level|difficulty)$/, from(['low', 'medium', 'high'])],
  [/gender$|^sex$/, from(['female', 'male', 'other'])],
  [/^(type|kind|tier|plan|mode|variant)$/, from(words.GRADES)],
];

/** By the words of a member's name. The first that fits counts. */
const BY_NAME: readonly (readonly [RegExp, Writer])[] = [
  [/(^|_)(uuid|guid|(request|trace|correlation)_id)$/, (thing) => uuidOf(thing)],
  [/^spdx_id$/, titleOf],
  [/(^|_)id$/, ({ kind, number }) => `${slugOf(kind) || 'id'}-${number}`],
  [/(^|_)(slug|key|identifier|namespace|alias|permalink)$(?<!(api|secret|access|private|public)_key)/, slug],
  [/e_?mail(_address)?$/, email],
  [FIRST_NAME, (thing) => personOf(thing).first],
  [LAST_NAME, (thing) => personOf(thing).last],
  [/^middle_?name$/, from(words.FIRST_NAMES)],
  [USER_NAME, (thing) => personOf(thing).username],
  [/^initials$/, (thing) => personOf(thing).first[0] + personOf(thing).last[0]],
  [/^full_?name$/, (thing) => personOf(thing).name],
  [/^token_type$/, () => 'Bearer'],
  [/^((access|id|auth|refresh|jwt)_)?token$|^(jwt|access|refresh)$/, webToken],
  [/(token|secret|_key|hash|checksum|digest|sha\d*|md5|etag|signature|nonce|cursor|fingerprint)$/, secret],
  [/password|passphrase/, (thing, name) => `${turnOf(words.SCENES, thing, name)}-${digits(thing, name, 4)}!`],
  [/(^|_)(url|uri|link|href|website|homepage|endpoint|self)$/, link],
  [/phone|mobile|(^|_)(tel|fax)$/, (thing, name) => `+1 202 555 01${digits(thing, name, 2)}`],
  [/(^|_)oid$/, (thing, name) => hexOf(thing, 'oid', /short|abbrev/.test(name) ? 7 : 40)],
  [/^(base|default|target)_(ref_name|branch)(_name)?$/, () => 'main'],
  [/(^|_)(ref_name|(head|source)_branch)$/, slug],
  [/^name_with_/, slug],
  [/(^|_)(ip|ip_address)$/, ip],
  [/(^|_)(host|hostname|domain|server)$/, host],
  [
    /street|(^|_)address(_?line)?_?\d?$|^line_?1$/,
    (thing, name) => `${1 + (luckOf(thing, name) % 180)} ${turnOf(words.STREETS, thing, 'street')}`,
  ],
  [/(^|_)(city|town|location|locality|place)$/, (thing) => placeOf(thing).city],
  [/(^|_)(region|province|county)$/, (thing) => placeOf(thing).region],
  [/country_(code|iso)$/, (thing) => placeOf(thing).code],
  [/(country|nationality)(_name)?$/, (thing) => placeOf(thing).country],
  [/zip|postal|postcode/, (thing) => digits(thing, 'zip', 5)],
  [/time_?zone$|^tz$/, (thing) => placeOf(thing).zone],
  [/currency(_code)?$/, () => 'EUR'],
  [/(language|lang)(_code|_key)?$/, from(['en', 'en', 'fr', 'de'])],
  [/locale$|culture$/, from(['en-GB', 'en-US', 'fr-FR'])],
  [/colou?r$/, colourOf],
  [/(price|amount|cost|total|balance|fee)$/, BY_FORMAT['decimal']],
  [/version$/, version],
  [/^tag_name$/, (thing, name) => (thing.kind === 'release' ? `v${version(thing, name)}` : anyText(name, thing, 0))],
  [/isbn$/, (thing, name) => `978${digits(thing, name, 9)}0`],
  [/(mime|media|content)_?type$/, (thing) => (isAboutPictures(thing.kind) ? 'image/png' : 'application/pdf')],
  [
    /file_?name$|^file$/,
    (thing, name) => `${slug(thing, name)}.${isAboutPictures(`${thing.kind}_${name}`) ? 'png' : 'pdf'}`,
  ],
  [/(^|_)(path|folder|directory|dir|root)$/, (thing, name) => `/files/${slug(thing, name)}`],
  [/(^|_)(code|sku|number|no|reference|ref|serial)$/, code],
  [/cron$/, from(['0 6 * * *', '*/15 * * * *', '0 0 * * 1'])],
  [/^state$/, (thing, name) => (ADDRESS.test(thing.kind) ? placeOf(thing).region : turnOf(words.STATES, thing, name))],
  ...CHOICES,
  [/(^|_)(job|job_title|occupation|position|profession)$/, from(words.JOBS)],
  [
    /^(bio|biography|about|about_me)$/,
    (thing) =>
      `${turnOf(words.JOBS, thing, 'job')} in ${placeOf(thing).city}. Fond of ${turnOf(words.HOBBIES, thing, 'hobby')}.`,
  ],
  [/^(question|front|prompt)$/, (thing) => turnOf(words.QUESTIONS, thing, 'question')[0]],
  [/^(answer|back)$/, (thing) => turnOf(words.QUESTIONS, thing, 'question')[1]],
  [/(^|_)(comment|reply|review|feedback)$/, from(words.REMARKS)],
  [/(^|_)(description|desc|body|content|text|details?|markdown|html|overview|synopsis|abstract|instructions)$/, prose],
  [
    /(^|_)(summary|excerpt|message|msg|notes?|reason|remarks?|subtitle|tagline|hint|doc|info)$/,
    (thing, name) => sentences(thing, name, 1),
  ],
  [/^((display|short|long|sort|message)_)?(name|title|label|subject|headline|heading|caption)(_sort)?$/, titleOf],
];

const rules = /* @__PURE__ */ new Map<string, Writer | undefined>();

/** Texts that say what a member's format or name stands for, best first. Empty where neither is known. */
export function meaningfulTexts(name: string, format: string | undefined, thing: Thing): string[] {
  const isKnown = !!format && Object.hasOwn(BY_FORMAT, format);
  const isDate = /^(date|date-?time|time)$/.test(format ?? '') || (!isKnown && DATE_NAME.test(name));
  if (isDate) return [dateText(instantOf(name, thing), format, name)];
  if (!rules.has(name)) rules.set(name, BY_NAME.find(([names]) => names.test(name))?.[1]);
  const writers = [isKnown ? BY_FORMAT[format] : undefined, rules.get(name)];
  const texts = writers.flatMap((write) => write?.(thing, name) ?? []);
  // Validators take the format "url" for http alone.
  return isPictureUrl(name, thing) && format !== 'url'
    ? [...pictureUrls(name, thing), ...texts, link(thing, name)]
    : texts;
}

/** Whether a member's text is one of a few, and need agree with no other member. */
export function isChoice(name: string, { kind }: Thing): boolean {
  return !ADDRESS.test(kind) && CHOICES.some(([names]) => names.test(name));
}

/** For a name that says nothing: a word where it sounds like a sort of something, and else the name of one. */
export function anyText(name: string, thing: Thing, position: number): string {
  const kind = nounOf(name.replace(/_(name|title|label)$/, ''));
  const other = { kind, seed: thing.seed, number: 1 + ((luckOf(thing, kind) + position * 3) % 10) };
  if (LABEL.test(kind) || CATEGORY.test(kind) || isPerson(kind)) return titleOf(other);
  return capitalised(titleOf({ ...other, number: thing.number + position }).toLowerCase());
}
