import type { PatternSyntax } from './pattern';

type Rule = readonly [sign: RegExp, advice: (found: RegExpExecArray) => string];

/** Most patterns have none of these characters, and need no closer look. */
const UNUSUAL = /[^\w/:.~-]|[._-]:/;

/** The spellings of other routers, which here are plain text. The first that fits gives the advice. */
const IN_ANY_SYNTAX: readonly Rule[] = [
  [
    /^\/(\^|.*\\[^d]|.*\$\/[a-z]*$|.*\\d.*\/[a-z]*$)/,
    () => 'A key cannot be a RegExp. Write a pattern such as "/users/:id", and test the rest in "when".',
  ],
  [/^\s*([A-Z]{3,7})\s/, ([, method]) => `Leave out "${method}": the method is the key above the pattern.`],
  [/^\s|\s$/, () => 'Leave out the space at its end or start.'],
  [
    /(?:^|\/)(:\w+)\?(?=$|\/)/,
    ([, name]) => `No segment is optional. Write one pattern with "${name}" and one without.`,
  ],
  [
    /(?:^|\/):\w+[*+](?=$|[/?])|\(\.[*+]\)|\{\/?\*\w*\}|\/\*\w+$/,
    ([text]) => `For "${text.replace(/^\//, '')}" write "**", and read params['**'].`,
  ],
  [
    /(?:^|\/)(:\w+)\([^)]*[\\[|+*]/,
    ([, name]) => `A parameter takes no expression. Write "${name}", and test it in "when".`,
  ],
  [
    /[?&]([^=&]+)=(?::\w+|\$?\{\w+\})(?=$|&)/,
    ([, name]) => `A query has no parameters. Leave "${name}" out of the pattern, and read query.get('${name}').`,
  ],
  [/^[^?]*?\/\*(\.[\w.]+)(?=$|[/?])/, ([, suffix]) => `"*" is a whole segment. Write ":name${suffix}".`],
  [/^[^?]*?([^/*?]\*|\*[^/*?])/, () => '"*" and "**" are whole segments. Write ":name", and test it in "when".'],
  [
    /\/(?:\[(\w+)\]|<(?:\w+:)?(\w+)>|\$\{(\w+)\})(?=$|[/?])/,
    ([, ...names]) => `Write ":${names.join('')}" for a parameter.`,
  ],
  [
    /^[^?]*[._-]:([a-z]\w*)/i,
    ([, name]) =>
      `":${name}" is a parameter only at the start of a segment. Write "{${name}}", with { syntax: 'openapi' }.`,
  ],
];

const BRACES: Rule = [
  /^[^?]*\{([^{}/]+)\}/,
  ([, name]) => `Braces are plain text. Write ":${name}", or give defineMocks { syntax: 'openapi' }.`,
];

/** Says what to write in place of a pattern that is legal but will not match what its author means. */
export function mistakeIn(pattern: string, syntax: PatternSyntax | undefined): string | undefined {
  if (!UNUSUAL.test(pattern)) return undefined;
  for (const [sign, advice] of syntax === 'openapi' ? IN_ANY_SYNTAX : [...IN_ANY_SYNTAX, BRACES]) {
    const found = sign.exec(pattern);
    if (found) return advice(found);
  }
  return undefined;
}
