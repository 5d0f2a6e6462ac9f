import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { type Convention, follows, subjectOf } from './convention';

const library = join(import.meta.dirname, '../../..');
const sourcesIn = (folder: string) =>
  readdirSync(join(library, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts') && !/(spec|public-api)\.ts$/.test(file))
    .map((file) => join(library, folder, file));

const modules = await Promise.all(sourcesIn('internal/conventions').map((file) => import(file)));
/** By the name of their constant. A convention that stands alone is a table of one. */
const tables = modules
  .flatMap((exports) => Object.entries<any>(exports))
  .map(([constant, value]): [string, Convention[]] => [constant, [value].flat()])
  .filter(([, [first]]) => first?.pattern instanceof RegExp);

const namesOf = ({ examples }: Convention): string[] => (Array.isArray(examples) ? examples : Object.keys(examples));

/** All that a caller learns of a name. */
function readingOf(table: Convention[], name: string) {
  const convention: any = table.find((each) => follows(each, name));
  return convention && { means: convention.means, subject: subjectOf(convention, name) };
}

describe.each(tables)('%s', (constant, table) => {
  describe.each(table)('$name', (convention) => {
    it('is what its examples follow first', () => {
      const followed = namesOf(convention).map((name) => [name, table.find((each) => follows(each, name))?.name]);
      expect(followed).toEqual(namesOf(convention).map((name) => [name, convention.name]));
      if (Array.isArray(convention.examples)) return;
      const subjects = namesOf(convention).map((name) => [name, subjectOf(convention, name)]);
      expect(Object.fromEntries(subjects)).toEqual(convention.examples);
    });

    it('spares its counter-examples', () => {
      expect(convention.counterExamples).not.toEqual([]);
      expect(convention.counterExamples.filter((name) => follows(convention, name))).toEqual([]);
    });

    it('cannot be switched off without changing what an example means', () => {
      const others = table.filter((each) => each !== convention);
      const readings = (some: Convention[]) => namesOf(convention).map((name) => readingOf(some, name));
      expect(readings(others)).not.toEqual(readings(table));
    });
  });

  it('is asked by some code', () => {
    const use = new RegExp(`(follows|meaningOf|subjectOf)\\(\\s*${constant}\\b|\\b${constant}\\.\\w|of ${constant}\\)`);
    expect(sources.some((text) => use.test(text))).toBe(true);
  });
});

const sources = ['internal', 'openapi', 'graphql', 'scan'].flatMap(sourcesIn).map((file) => readFileSync(file, 'utf8'));
