import { hashFor, type Entity } from './entity';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** Unless the config has a clock, made-up history ends near this day, so that every run gives the same. */
let latest = /* @__PURE__ */ Date.UTC(2025, 10, 20, 9);

/** What `work` makes up has a history that ends on the day of `time`. Without one, it ends on the usual day. */
export function withHistoryUpTo<T>(time: number | undefined, work: () => T): T {
  if (time === undefined) return work();
  const before = latest;
  latest = Math.floor(time / DAY) * DAY + 9 * HOUR;
  try {
    return work();
  } finally {
    latest = before;
  }
}

/** The hours from an entity's creation to each stage of its life. The first that fits a name counts. */
const STAGES: readonly (readonly [RegExp, number])[] = [
  [/expir|valid_(to|until)|renew|^exp$/, 24 * 365 * 5],
  [/(^|_)(due|deadline|next)/, 24 * 21],
  [/updat|modif|edit|chang|sync|delet|archiv|(^|_)(last|latest|seen)/, 24 * 9],
  [/creat|regist|join|(^|_)(added|inserted|first|opened|issued|ordered|order)/, 0],
  [/(^|_)(end|finish|complet|clos|resolv|stop|until|to$|deliver|arriv|check_?out|return|merg|cancel)/, 24 * 6],
  [/queue|submit|request|schedul/, 1],
  [/(^|_)(start|begin|from$|since|depart|check_?in|ship|publish|sent|paid)/, 24 * 2],
];

/** Whether a name stands for a stage that has to be in order with the others. */
export function isStage(words: string): boolean {
  return STAGES.some(([names]) => names.test(words));
}

/** Milliseconds since 1970. An entity with a lower number is newer, as in a list that shows the latest first. */
export function instantOf(words: string, entity: Entity): number {
  if (/birth|^dob$|born/.test(words))
    return latest - (ageOf(entity) * 365 + 20 + (hashFor(entity, 'birthday') % 300)) * DAY;
  const created = latest - (10 + (entity.number % 3000) * 3) * DAY + (hashFor(entity, 'created') % 500) * 60_000;
  return created + (STAGES.find(([names]) => names.test(words))?.[1] ?? 24) * HOUR;
}

export function ageOf(entity: Entity): number {
  return 21 + (hashFor(entity, 'age') % 45);
}

/** An instant in a format of JSON Schema, or else in the form that its name suggests. */
export function dateText(instant: number, format: string | undefined, words: string): string {
  const text = new Date(instant).toISOString().replace('.000', '');
  if (format === 'time') return text.slice(11);
  if (!format && words === 'time') return text.slice(11, 16);
  return format === 'date' || (format !== 'date-time' && /birth|^dob$|^date$|^due_date$/.test(words))
    ? text.slice(0, 10)
    : text;
}
