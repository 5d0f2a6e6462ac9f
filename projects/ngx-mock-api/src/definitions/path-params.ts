import type { PatternSyntax } from '../routing/pattern';

type Characters<Text extends string> = Text extends `${infer First}${infer Rest}` ? First | Characters<Rest> : never;
type Letter = Characters<'abcdefghijklmnopqrstuvwxyz'>;
type NameCharacter = Letter | Uppercase<Letter> | Characters<'0123456789_'>;

type LeadingName<
  Text extends string,
  Name extends string = '',
> = Text extends `${infer First extends NameCharacter}${infer Rest}`
  ? LeadingName<Rest, `${Name}${First}`>
  : Exclude<Name, ''>;

/** A name is read off its segment alone, so that the compiler works `:id` out once for all routes. */
type ColonNames<Path extends string> = Path extends `${string}/:${infer Rest}`
  ? LeadingName<Rest extends `${infer Segment}/${string}` ? Segment : Rest> | ColonNames<Rest>
  : never;

type BracedNames<Path extends string> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | BracedNames<Rest>
  : never;

type Names<Path extends string, Syntax> =
  | ColonNames<Path>
  | (Syntax extends 'openapi' ? BracedNames<Path> : never)
  | (Path extends `${string}/**` | `${string}/**/` ? '**' : never);

/** The `params` of a handler, read off its pattern. */
export type PathParams<Pattern extends string, Syntax extends PatternSyntax> = string extends Pattern
  ? Readonly<Record<string, string>>
  : Readonly<Record<Names<Pattern extends `${infer Path}?${string}` ? `/${Path}` : `/${Pattern}`, Syntax>, string>>;
