import { describe, expect, it } from 'vitest';
import type { FlatRow } from '../page/observation';
import { fillParameters, lackingPartOf } from './parameters';

interface Known {
  routes?: string[];
  links?: string[];
  lists?: Record<string, Record<string, FlatRow[]>>;
  collections?: Record<string, FlatRow[]>;
  lacking?: string[];
  askedFor?: string;
}

const named = (lists: Record<string, FlatRow[]>) => Object.entries(lists).map(([name, rows]) => ({ name, rows }));

function fill(path: string, { routes = [], links = [], lists = {}, collections = {}, lacking = [], askedFor }: Known) {
  return fillParameters(path, {
    askedFor,
    routes: [...routes, path].map((each) => ({ path: each, kind: 'screen', needsRole: false })),
    links,
    lists: new Map(Object.entries(lists).map(([route, own]) => [route, named(own)])),
    lacking: new Set(lacking),
    collections: async (nouns) => nouns.flatMap((noun) => named(collections).filter(({ name }) => name === `${noun}s`)),
  });
}

describe("a route's parameters", () => {
  const books: FlatRow[] = [{ id: 7, slug: 'dune' }, { id: 8 }];

  it.each<[string, string, Known, string]>([
    ['a link, with its query', '/books/:id', { links: ['/books/3?tab=a'], collections: { books } }, '/books/3?tab=a'],
    ['the property of that name in any list', '/editor/:slug', { lists: { '/': { books } } }, '/editor/dune'],
    [
      'the collection that the screen has asked for',
      '/loans/:id',
      { collections: { loans: [{ id: 1 }], books }, askedFor: 'book' },
      '/loans/7',
    ],
    [
      'a link to a sibling',
      '/books/:id/edit',
      { routes: ['/books/:id/view'], links: ['/books/3/view'] },
      '/books/3/edit',
    ],
    [
      'no link that another route takes',
      '/books/:id',
      { routes: ['/books/new'], links: ['/books/new'], collections: { books } },
      '/books/7',
    ],
    ['no link without a key', '/books/:id', { links: ['/books/undefined'], collections: { books } }, '/books/7'],
    [
      'no key that the mocks lack',
      '/books/:id',
      { links: ['/books/3'], lacking: ['/books/3', '/books/7'], collections: { books } },
      '/books/8',
    ],
    ["the parameter's own noun", '/read/:bookId', { collections: { books } }, '/read/7'],
    ['a noun within a segment', '/edit-book/:id', { collections: { books } }, '/edit-book/7'],
    ['the property that it names', '/books/:slug', { collections: { books } }, '/books/dune'],
    ['the list of the screen above', '/shelf/:id', { lists: { '/shelf': { search: books } } }, '/shelf/7'],
    [
      'a child of the parent that was chosen',
      '/books/:bookId/reviews/:id',
      {
        collections: {
          books,
          reviews: [
            { id: 1, bookId: 8 },
            { id: 2, bookId: 7 },
          ],
        },
      },
      '/books/7/reviews/2',
    ],
    [
      'any text, as one segment',
      '/tags/:id',
      { collections: { tags: [{ id: 'a/b (c)?' }] } },
      '/tags/a%2Fb%20%28c%29%3F',
    ],
  ])('take %s', async (_, path, known, url) => {
    expect(await fill(path, known)).toEqual({ url, tried: [] });
  });

  it('are only tried where nothing fits', async () => {
    expect(await fill('/books/:token', { collections: { books } })).toEqual({ url: '/books/1', tried: [':token'] });
  });

  it('are known to be lacking from a 404 that ends in them', () => {
    const lacking = (path: string, status: number) =>
      lackingPartOf('/books/:book/reviews/:id', '/books/7/reviews/2', [
        { method: 'GET', url: `http://localhost/api${path}`, status, outcome: 'mocked' },
      ]);
    expect([lacking('/books/7', 404), lacking('/reviews/2', 404)]).toEqual(['/books/7', '/books/7/reviews/2']);
    expect([lacking('/books/7', 500), lacking('/books/7/cover', 404)]).toEqual([undefined, undefined]);
  });
});
