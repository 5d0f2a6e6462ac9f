import { inEnglish } from './in-english';
import { wordsOf } from './words';

/** A rule for what a name means. Its examples and counter-examples run as specs. */
export interface Convention {
  readonly name: string;
  /** For the name in lower-case words, such as `min_price`. Its first group that matches is the subject. */
  readonly pattern: RegExp;
  /** Whether a name follows it also where its English does. No convention that a stored name rests on may say so. */
  readonly isTranslated?: boolean;
  /** Names that follow it. Where it has a subject, each with that. */
  readonly examples: readonly string[] | Readonly<Record<string, string>>;
  /** Names that come close, and must not follow it. */
  readonly counterExamples: readonly string[];
}

/** Conventions that answer one question. The first that a name follows decides. */
export type Conventions<Meaning> = readonly (Convention & { readonly means: Meaning })[];

export function follows({ pattern, isTranslated }: Convention, name: string): boolean {
  return pattern.test(wordsOf(name)) || (!!isTranslated && pattern.test(inEnglish(name)));
}

/** What a name speaks of, as `minPrice` does of `price`. `undefined` where it does not follow the convention. */
export function subjectOf({ pattern }: Convention, name: string): string | undefined {
  return pattern.exec(wordsOf(name))?.slice(1).find(Boolean);
}

export function meaningOf<Meaning>(conventions: Conventions<Meaning>, name: string): Meaning | undefined {
  return conventions.find((convention) => follows(convention, name))?.means;
}
