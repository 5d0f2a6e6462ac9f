import { textOf } from '../model/row';
import { safePattern } from './safe-pattern';

export type Test = (value: unknown) => boolean;

/** Turns the values that a parameter was given into a test of a field. */
type Operator = (operands: readonly string[]) => Test;

const anyOf =
  (testFor: (operand: string) => Test): Operator =>
  (operands) => {
    const tests = operands.map(testFor);
    return tests.length === 1 ? tests[0] : (value) => tests.some((test) => test(value));
  };

const equalTo = (operand: string): Test => {
  const number = `${Number(operand)}` === operand ? Number(operand) : NaN;
  return (value) => (typeof value === 'number' ? value === number : textOf(value) === operand);
};

const ORDERS = {
  gt: <T>(value: T, operand: T): boolean => value > operand,
  gte: <T>(value: T, operand: T): boolean => value >= operand,
  lt: <T>(value: T, operand: T): boolean => value < operand,
  lte: <T>(value: T, operand: T): boolean => value <= operand,
};

/** The field decides whether they compare as numbers or as text. */
const ordered = (name: keyof typeof ORDERS): Operator =>
  anyOf((operand) => {
    const [holds, number] = [ORDERS[name], Number(operand)];
    return (value) =>
      typeof value === 'number' || typeof value === 'boolean'
        ? holds(Number(value), number)
        : value !== null && holds(textOf(value), operand);
  });

const textual = (method: 'includes' | 'startsWith' | 'endsWith'): Operator =>
  anyOf((operand) => {
    const wanted = operand.toLowerCase();
    return (value) => typeof value === 'string' && value.toLowerCase()[method](wanted);
  });

const like = (operand: string): Test => {
  const matches = safePattern(operand);
  return (value) => value !== null && matches(textOf(value));
};

const eq = /* @__PURE__ */ anyOf(equalTo);

export const OPERATORS = {
  eq,
  ne: (operands) => {
    const isEqual = eq(operands);
    return (value) => !isEqual(value);
  },
  in: (operands) => eq(operands.flatMap((operand) => operand.split(',').map((item) => item.trim()))),
  gt: ordered('gt'),
  gte: ordered('gte'),
  lt: ordered('lt'),
  lte: ordered('lte'),
  contains: textual('includes'),
  startsWith: textual('startsWith'),
  endsWith: textual('endsWith'),
  like: anyOf(like),
} satisfies Record<string, Operator>;

export type OperatorName = keyof typeof OPERATORS;

export function isOperator(name: string): name is OperatorName {
  return Object.hasOwn(OPERATORS, name);
}

export const everyLike: Operator = (operands) => {
  const tests = operands.map(like);
  return (value) => tests.every((test) => test(value));
};

/** The test of json-server 1, where the operand has a type and JavaScript compares. `undefined` for other operators. */
export function typedOrder(name: OperatorName, operands: readonly unknown[]): Test | undefined {
  if (!Object.hasOwn(ORDERS, name)) return undefined;
  const holds = ORDERS[name as keyof typeof ORDERS];
  return (value) =>
    operands.some((operand) => holds(value && typeof value === 'object' ? textOf(value) : value, operand));
}

/** The value that the text of a parameter looks like. */
export function typedOperand(text: string): unknown {
  if (/^(true|false|null)$/.test(text)) return JSON.parse(text);
  return text.trim() && Number.isFinite(Number(text)) ? Number(text) : text;
}
