import fc from 'fast-check';
import { safePattern } from './safe-pattern';

describe('a pattern from a query', () => {
  it('means what it means to RegExp', () => {
    const atom = fc.constantFrom(
      'a',
      'B',
      '.',
      '[ab]',
      '\\d',
      '\\.',
      '^',
      '$',
      '\\b',
      '|',
      '(a|b1)',
      '(?!a)',
      '(?=.b)',
      '(?<!b)',
      '(?:a(b|)|1)',
    );
    const repeated = fc
      .tuple(fc.constantFrom('a', '.', '[^a]'), fc.constantFrom('*', '+', '?', '{2}', '{1,2}', '{2,}', '*?'))
      .map((parts) => parts.join(''));
    const part = fc.tuple(fc.array(atom, { maxLength: 2 }), fc.option(repeated, { nil: '' }));
    const text = fc.string({ unit: fc.constantFrom('a', 'A', 'b', '1', '.', ' '), maxLength: 8 });
    const property = fc.property(fc.array(part, { maxLength: 3 }), text, (parts, value) => {
      const source = parts.flat(2).join('');
      return safePattern(source)(value) === new RegExp(source, 'i').test(value);
    });
    expect(() => fc.assert(property, { seed: 2026, numRuns: 5000 })).not.toThrow();
  });

  for (const source of ['(', '(a+)+', 'a?b?c?d?', '(a)\\1', `${'a'.repeat(200)}.`]) {
    it(`is plain text when it is ${source.slice(0, 12)}`, () => {
      expect([safePattern(source)(`x${source.toUpperCase()}`), safePattern(source)('a'.repeat(201))]).toEqual([
        true,
        false,
      ]);
    });
  }

  it('ends where a backtracking engine would not', () => {
    for (const source of ['a*a*a*b', `${'(a|a)'.repeat(39)}b`, '(?=.*(?=.*(?=.*b)))']) {
      expect(safePattern(source)('a'.repeat(50_000))).toBeFalse();
    }
  });
});
