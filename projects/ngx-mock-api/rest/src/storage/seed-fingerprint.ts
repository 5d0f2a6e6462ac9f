import type { Seed } from './seed';

const MINUTE_MS = 60_000;
const HOUR = 60;
const DAY = 24 * HOUR;
/** In minutes, to which times are rounded. */
const TOLERANCE = 2;
/** An ISO date, or seconds or milliseconds since 1970. */
const TIME =
  /\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d[\d:.]*(?:Z|[+-]\d\d:\d\d)?)?|(?<![\d.])(?:[12]?\d{12}|[12]\d{9})(?:\.\d+)?(?!\d)/g;

/** Part of a stored format: what is kept of a seed, to tell later whether someone has edited it. */
export interface SeedFingerprint {
  /** The hash of all of it. */
  readonly seed: string;
  /** Absent for a seed without times. */
  readonly clock?: {
    /** The hash of all but its times. */
    readonly rest: string;
    /** Those times, and when it was made, in minutes since 1970. */
    readonly times: readonly number[];
    readonly madeAt: number;
  };
  /** The hash of the function that made it, if one did. */
  readonly code?: string;
}

export function fingerprintOf(seed: Seed): SeedFingerprint {
  const text = seed.signature();
  const times = (text.match(TIME) ?? []).map(minutesOf);
  const madeAt = Math.floor(seed.madeAt / MINUTE_MS);
  const clock = times.length ? { rest: hashOf(text.replace(TIME, '')), times, madeAt } : undefined;
  return { seed: hashOf(text), clock, code: seed.maker && hashOf(seed.maker.code) };
}

/** A seed that reads the clock or draws random values differs on each load, which is no edit. */
export function hasBeenEdited(seed: Seed, current: SeedFingerprint, earlier: SeedFingerprint): boolean {
  if (differsAtMostByClock(current, earlier)) return false;
  if (!seed.maker || current.code !== earlier.code) return true;
  // Either the function draws random values, or something that it imports was edited. Only a second run tells.
  const isRandom = !differsAtMostByClock(fingerprintOf(seed.maker.runAgain()), current);
  return !isRandom;
}

function differsAtMostByClock(current: SeedFingerprint, earlier: SeedFingerprint): boolean {
  if (current.seed === earlier.seed) return true;
  const [now, then] = [current.clock, earlier.clock];
  if (!now || now.rest !== then?.rest) return false;
  const moves = movesOfClock(then.madeAt, now.madeAt);
  return now.times.every((time, at) => moves.some((move) => Math.abs(time - then.times?.[at] - move) <= TOLERANCE));
}

/** How far a time may have moved: not at all, or with the clock, which a seed may round to the hour or the day. */
function movesOfClock(from: number, to: number): number[] {
  const inSteps = (size: number, zone = 0): number =>
    size * (Math.floor((to - zone) / size) - Math.floor((from - zone) / size));
  return [0, to - from, inSteps(HOUR), inSteps(DAY), inSteps(DAY, new Date().getTimezoneOffset())];
}

function minutesOf(time: string): number {
  if (time.includes('-')) return Math.round(Date.parse(time) / MINUTE_MS) || 0;
  const isInSeconds = Number(time) < 1e10;
  return Math.round(Number(time) / (isInSeconds ? 60 : MINUTE_MS));
}

function hashOf(text: string): string {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = (Math.imul(sum, 131) + text.charCodeAt(at)) >>> 0;
  return `${text.length}-${sum.toString(36)}`;
}
