import { describe, expect, it } from 'vitest';
import { withoutModule } from './json';

describe('withoutModule', () => {
  const content = { a: 1 };

  it.each<[string, object]>([
    ['a native module', { ...content, default: content, [Symbol.toStringTag]: 'Module' }],
    ["a bundler's module", { ...content, default: content, __esModule: true }],
    ["TypeScript's CommonJS", Object.defineProperty({ ...content }, 'default', { value: content, enumerable: true })],
    ['a bare default', { default: content }],
  ])('takes the content out of %s', (_, loaded) => expect(withoutModule(loaded)).toBe(content));

  it('leaves data that has a member named default, frozen or not', () => {
    for (const data of [{ default: 'en', all: ['en'] }, Object.freeze({ default: 'en', all: ['en'] })]) {
      expect(withoutModule(data)).toBe(data);
    }
  });
});
