const compiled = /* @__PURE__ */ new Map<string, RegExp | undefined>();

/**
 * With the `u` flag where that compiles, as JSON Schema asks. It refuses much that other languages take, such as `\-`
 * and `[\w-.]`. `undefined` for a pattern that JavaScript cannot read at all.
 */
export function compilePattern(pattern: string): RegExp | undefined {
  if (!compiled.has(pattern)) {
    const ignoresCase = pattern.startsWith('(?i)');
    const source = pattern
      .replace(/^\(\?i\)/, '')
      .replace(/^\\A/, '^')
      .replace(/(?<!\\)\\[Zz]$/, '$');
    const flags = ignoresCase ? 'i' : '';
    const withoutNeedlessEscapes = source.replace(/\\([ -~])/g, (escape, character: string) => {
      if (character === '-') return '\\x2d';
      return /[a-zA-Z\d^$\\.*+?()[\]{}|/]/.test(character) ? escape : character;
    });
    // Without the flag, \p{L} would compile and mean something else.
    const loose = /\\[pP]\{/.test(source) ? undefined : compile(source, flags);
    compiled.set(pattern, compile(source, `${flags}u`) ?? compile(withoutNeedlessEscapes, `${flags}u`) ?? loose);
  }
  return compiled.get(pattern);
}

function compile(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}
