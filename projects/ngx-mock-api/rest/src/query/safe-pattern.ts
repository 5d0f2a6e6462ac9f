import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import { linearTestOf } from './linear-match';

const LONGEST_PATTERN = 200;
const MOST_REPEATS = 3;
/** On text up to this length, one repeat cannot make the browser's own engine slow. */
const SHORT_TEXT = 500;
/** The syntax that `linear-match.ts` knows. */
const ECMA_VERSION = 2018;

/** A test for a pattern from a query, ignoring case. What is no safe regular expression is searched as plain text. */
export function safePattern(source: string): (text: string) => boolean {
  const plain = source.toLowerCase();
  return safeTestOf(source) ?? ((text) => text.toLowerCase().includes(plain));
}

function safeTestOf(source: string): ((text: string) => boolean) | undefined {
  if (source.length > LONGEST_PATTERN) return undefined;
  try {
    const pattern = new RegExpParser({ ecmaVersion: ECMA_VERSION }).parsePattern(source);
    const { repeats, hasGroups, hasBackreferences } = featuresOf(pattern);
    if (hasBackreferences || repeats.length > MOST_REPEATS || repeats.some(({ element }) => 'alternatives' in element))
      return undefined;
    const [native, linearTest] = [new RegExp(source, 'i'), linearTestOf(pattern)];
    // Even three repeats, or a row of alternatives, can keep a backtracking engine busy for years.
    const isQuickOn = (text: string): boolean => !hasGroups && repeats.length <= (text.length <= SHORT_TEXT ? 1 : 0);
    return (text) => (isQuickOn(text) ? native.test(text) : linearTest(text));
  } catch {
    // It is no regular expression.
    return undefined;
  }
}

function featuresOf(pattern: AST.Pattern): {
  repeats: AST.Quantifier[];
  hasGroups: boolean;
  hasBackreferences: boolean;
} {
  const features = { repeats: [] as AST.Quantifier[], hasGroups: false, hasBackreferences: false };
  visitRegExpAST(pattern, {
    onQuantifierEnter: (repeat) => features.repeats.push(repeat),
    onAlternativeEnter: ({ parent }) => (features.hasGroups ||= parent !== pattern),
    onBackreferenceEnter: () => (features.hasBackreferences = true),
  });
  return features;
}
