import {
  COUNTER,
  follows,
  LINE_PARTS,
  LOWER_BOUND,
  meaningOf,
  OPENING_STATE,
  STATUS,
  subjectOf,
  TIME_OF_A_LATER_STEP,
  TIME_OF_AN_EVENT,
  upperBoundFor,
  wordsOf,
} from 'ngx-mock-api/internal/conventions';
import type { Shape } from '../schema/shape';
import { ABSENT } from './fill';
import { perShape } from './per-shape';
import { propertyNamed } from './records';

type Values = ReadonlyMap<string, unknown>;

/** Gives the properties that have to change for a record to make sense, each with its new value. */
type Rule = (values: Values) => [name: string, value: unknown][];

const rulesOf = /* @__PURE__ */ perShape((shape): Rule[] =>
  [boundsInOrder, totalOfALine, totalOfItsLines, countsOfLists, timesOfStepsTaken].flatMap((find) => find(shape)),
);

/** Has the made-up values of an object agree with each other, and with those that were given. */
export function makeAgree(shape: Shape, values: Map<string, unknown>, isMadeUp: (name: string) => boolean): void {
  for (const rule of rulesOf(shape)) {
    for (const [name, value] of rule(values).filter(([name]) => values.has(name) && isMadeUp(name))) {
      const property = shape.property(name);
      if (value !== ABSENT && property.accepts(value)) values.set(name, value);
      else if (value === ABSENT && property.accepts(null)) values.set(name, null);
      else if (value === ABSENT && !shape.requires(name)) values.delete(name);
    }
  }
}

function boundsInOrder(shape: Shape): Rule[] {
  const lows = namesIn(shape).filter((name) => follows(LOWER_BOUND, name));
  return lows.flatMap((low) => {
    const high = propertyNamed(shape, upperBoundFor(low));
    if (!high) return [];
    return (values: Values): ReturnType<Rule> => {
      const [least, most] = [values.get(low), values.get(high)];
      if (typeof least !== 'number' || typeof most !== 'number' || least <= most) return [];
      return [
        [low, most],
        [high, least],
      ];
    };
  });
}

function totalOfALine(shape: Shape): Rule[] {
  const [quantity, price, total] = (['quantity', 'price', 'total'] as const).map((part) => partOf(shape, part));
  if (!quantity || !price || !total) return [];
  return [(values) => [[total, inCents(Number(values.get(quantity)) * Number(values.get(price)))]]];
}

function totalOfItsLines(shape: Shape): Rule[] {
  const total = partOf(shape, 'total');
  const lines = total && namesIn(shape).find((name) => hasPrices(shape.property(name).primary));
  if (!total || !lines) return [];
  const line = shape.property(lines).primary.item().primary;
  const [quantity = '', price = ''] = [partOf(line, 'quantity'), partOf(line, 'price')];
  return [
    (values) => {
      const rows = (values.get(lines) ?? []) as Record<string, number>[];
      const sum = rows.reduce((before, row) => before + row[quantity] * row[price], 0);
      return rows.length ? [[total, inCents(sum)]] : [];
    },
  ];
}

function hasPrices(list: Shape): boolean {
  return list.type === 'array' && !!partOf(list.item().primary, 'quantity') && !!partOf(list.item().primary, 'price');
}

function countsOfLists(shape: Shape): Rule[] {
  return namesIn(shape).flatMap((count) => {
    const counted = subjectOf(COUNTER, count);
    const list = counted && propertyNamed(shape, counted, `${counted}s`);
    if (!list) return [];
    return (values: Values): ReturnType<Rule> => {
      const items = values.get(list);
      return Array.isArray(items) ? [[count, items.length]] : [];
    };
  });
}

/** A draft has no `paidAt`, and a paid order no `shippedAt`. */
function timesOfStepsTaken(shape: Shape): Rule[] {
  const status = namesIn(shape).find((name) => follows(STATUS, name));
  if (!status) return [];
  const states = (shape.property(status).primary.listed ?? []).map((state) => wordsOf(`${state}`));
  return namesIn(shape).flatMap((time) => {
    const step = states.indexOf(subjectOf(TIME_OF_AN_EVENT, time) ?? '');
    const isLate = follows(TIME_OF_A_LATER_STEP, time);
    if (step < 0 && !isLate) return [];
    return (values: Values): ReturnType<Rule> => {
      const state = wordsOf(`${values.get(status)}`);
      const isToCome = step < 0 ? follows(OPENING_STATE, state) : states.indexOf(state) < step;
      return isToCome ? [[time, ABSENT]] : [];
    };
  });
}

function partOf(shape: Shape, part: 'quantity' | 'price' | 'total'): string | undefined {
  const isNumber = (name: string): boolean => /^(number|integer)$/.test(shape.property(name).primary.type);
  return namesIn(shape).find((name) => meaningOf(LINE_PARTS, name) === part && isNumber(name));
}

function namesIn({ properties }: Shape): string[] {
  return [...properties.keys()];
}

function inCents(amount: number): number | undefined {
  return Number.isFinite(amount) ? Math.round(amount * 100) / 100 : undefined;
}
