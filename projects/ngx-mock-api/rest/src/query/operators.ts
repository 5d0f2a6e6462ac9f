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

const ordered = (holds: <T>(value: T, operand: T) => boolean): Operator =>
  anyOf((operand) => {
    const number = Number(operand);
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
  gt: ordered((value, operand) => value > operand),
  gte: ordered((value, operand) => value >= operand),
  lt: ordered((value, operand) => value < operand),
  lte: ordered((value, operand) => value <= operand),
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
