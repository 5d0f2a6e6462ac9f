import type ts from 'typescript';

/** A part of a JSON Schema. */
export type Keywords = Readonly<Record<string, unknown>>;

/** Where a value is declared. A property of something without a type is known only by its name. */
export type Origin = ts.Declaration | string;

/** What the app does with a value, and so takes it for. */
export type Use =
  | { readonly kind: 'date' | 'day' | 'number' | 'picture' | 'picture in base64' | 'language' }
  | { readonly kind: 'validated'; readonly limits: Keywords }
  | { readonly kind: 'json'; readonly parsed?: ts.Type }
  /** It is compared with the text, a form offers that, a row is found by that, or it is a list or a map that has that. */
  | { readonly kind: 'compared' | 'offered' | 'finds a row' | 'has item' | 'has key'; readonly text: string };

/** Takes note of a use of the values that are declared at these places. */
export type Note = (origins: readonly Origin[], use: Use) => void;
