import {
  badValue,
  checkChoice,
  checkKeys,
  httpUrl,
  isHeaderName,
  isObject,
  losesDigits,
  METHODS,
  mockError,
  parseOrKeep,
  reasonOf,
  show,
} from 'ngx-mock-api/internal';
import { originOf } from '../routing/address';
import {
  type Effect,
  fromRoot,
  isForcibleStatus,
  keyOf,
  operationTarget,
  type Override,
  type Target,
  usualBodyFor,
} from './override';
import { checkPattern } from './real-patterns';

/** An override as a person writes it, and as a snapshot has it. It names one of `pattern`, `url` and `operation`. */
export interface StatedOverride {
  /** Any unless given. */
  readonly method?: string;
  readonly pattern?: string;
  readonly url?: string;
  readonly operation?: string;
  readonly status?: number;
  readonly delay?: number;
  readonly body?: unknown;
  /** The body as text, where it has a number that JavaScript would round. */
  readonly json?: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly disconnect?: boolean;
  readonly real?: boolean;
}

const TARGET_KEYS = ['pattern', 'url', 'operation'];
const ANSWER_KEYS = ['status', 'body', 'json', 'headers'];
const KEYS = ['method', ...TARGET_KEYS, ...ANSWER_KEYS, 'delay', 'disconnect', 'real'];
const EXAMPLE = 'an object such as { "method": "GET", "pattern": "/api/orders", "status": 500 }';

/** One for each target. A URL of the app's own loses its origin, which differs from one machine to the next. */
export function stateOverrides(overrides: readonly Override[], baseUrl: string): StatedOverride[] {
  const byTarget = new Map<string, StatedOverride>();
  for (const override of overrides) {
    const earlier = byTarget.get(keyOf(override)) ?? stateTarget(override, originOf(baseUrl));
    byTarget.set(keyOf(override), { ...earlier, ...stateEffect(override.effect) });
  }
  return [...byTarget.values()];
}

function stateTarget({ scope, method, target }: Target, ownOrigin: string): StatedOverride {
  if (scope === 'operation') return { operation: target };
  return { method, [scope === 'url' ? 'url' : 'pattern']: fromRoot(target, ownOrigin) };
}

function stateEffect(effect: Effect): StatedOverride {
  switch (effect.kind) {
    case 'status':
      return { status: effect.status };
    case 'delay':
      return { delay: effect.ms };
    case 'disconnect':
      return { disconnect: true };
    case 'passthrough':
      return { real: true };
    case 'body': {
      const { status, json, headers = {} } = effect;
      const body = losesDigits(json) ? { json } : { body: parseOrKeep(json) };
      return { status, ...body, ...(Object.keys(headers).length > 0 && { headers }) };
    }
  }
}

export function readOverride(given: unknown, baseUrl: string): { target: Target; effects: Effect[] } {
  const target = readTarget(given, baseUrl);
  const stated = given as StatedOverride;
  const delays: Effect[] =
    stated.delay === undefined ? [] : [{ kind: 'delay', ms: readDelay('"delay"', stated.delay) }];
  const effects = [...delays, ...readAnswer(stated)];
  if (effects.length) return { target, effects };
  throw mockError('The override forces nothing. Give it a "status", a "delay", a "body" or "disconnect": true.');
}

export function readTarget(given: unknown, baseUrl: string): Target {
  if (!isObject(given)) throw badValue('The override', given, EXAMPLE);
  checkKeys(given, KEYS, 'property of an override');
  const [name, ...more] = TARGET_KEYS.filter((key) => given[key] !== undefined);
  if (!name || more.length)
    throw mockError(`An override names one of "pattern", "url" and "operation". Give ${EXAMPLE}.`);
  const text = given[name];
  if (typeof text !== 'string' || !text) throw badValue(`"${name}"`, text, 'a text');
  if (name === 'operation') return operationTarget(text);
  const method = `${given['method'] ?? (name === 'url' ? 'GET' : 'ANY')}`.toUpperCase();
  if (name === 'url') return { scope: 'url', method, target: readUrl(text, baseUrl) };
  checkChoice(method, METHODS, 'method');
  try {
    checkPattern(text);
  } catch (error) {
    throw mockError(`The pattern ${show(text)}: ${reasonOf(error)}`);
  }
  return { scope: 'route', method, target: text };
}

export function readDelay(subject: string, ms: unknown): number {
  if (Number.isFinite(ms) && Number(ms) >= 0) return Number(ms);
  throw badValue(subject, ms, 'a number of milliseconds, from 0');
}

function readUrl(text: string, baseUrl: string): string {
  const url = httpUrl(text, baseUrl);
  if (!url) throw badValue('"url"', text, 'a path or a URL, such as "/api/orders?page=2"');
  return url.href;
}

function readAnswer(stated: StatedOverride): Effect[] {
  for (const flag of ['disconnect', 'real'] as const)
    if (typeof (stated[flag] ?? false) !== 'boolean') throw badValue(`"${flag}"`, stated[flag], 'true or false');
  const hasReply = ANSWER_KEYS.some((key) => stated[key as keyof StatedOverride] !== undefined);
  const answers: Effect[] = [];
  if (hasReply) answers.push(readReply(stated));
  if (stated.disconnect) answers.push({ kind: 'disconnect' });
  if (stated.real) answers.push({ kind: 'passthrough' });
  if (answers.length < 2) return answers;
  throw mockError('An override has one answer. Give it only one of: a status or a body, "disconnect", and "real".');
}

function readReply({ status = 200, body, json, headers }: StatedOverride): Effect {
  if (!isForcibleStatus(status)) throw badValue('"status"', status, 'a whole number from 200 to 599');
  if (body === undefined && json === undefined && headers === undefined) return { kind: 'status', status };
  if (typeof (json ?? '') !== 'string') throw badValue('"json"', json, 'the body as a text');
  const isField = ([name, value]: [string, unknown]): boolean => isHeaderName(name) && typeof value === 'string';
  if (headers !== undefined && !(isObject(headers) && Object.entries(headers).every(isField)))
    throw badValue('"headers"', headers, 'texts by their names, such as { "Retry-After": "5" }');
  const text = json ?? JSON.stringify(body === undefined ? usualBodyFor(status) : body);
  return { kind: 'body', status, json: text, headers: { ...headers } };
}
