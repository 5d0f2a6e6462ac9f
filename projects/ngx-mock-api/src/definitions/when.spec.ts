import { HttpParams } from '@angular/common/http';
import { defineMocks, MockRoute, respond } from 'ngx-mock-api';
import { startApp } from '../../spec-support/app';

const handler = () => respond(true);

async function accepts(when: MockRoute['when'], options: object) {
  const app = startApp({ mocks: { POST: { '/a': [{ when, handler }, { handler: () => respond(false) }] } } });
  return (await app.send('POST', '/a', options)).body;
}

describe('"when"', () => {
  const body = { user: { role: 'admin', age: 3 }, tags: ['a', 'b'] };
  const cases: [string, MockRoute['when'], object, boolean][] = [
    ['a RegExp and an object', { body: /admin/ }, { body }, false],
    ['a RegExp and text', { body: /admin/ }, { body: 'an admin' }, true],
    ['a RegExp and a form', { body: /admin/ }, { body: new HttpParams({ fromString: 'a=b' }) }, false],
    ['a RegExp and a member', { body: { user: { role: /^ad/ } } }, { body }, true],
    ['a RegExp and a number', { body: { user: { age: /3/ } } }, { body }, false],
    ['a RegExp in the query', { query: { q: /^a/ } }, { params: { q: 'ab' } }, true],
    ['a RegExp and no such parameter', { query: { q: /.*/ } }, {}, false],
    [
      'a RegExp in a header',
      { headers: { Authorization: /^Bearer / } },
      { headers: { authorization: 'Basic' } },
      false,
    ],
    ['a matcher', { body: { user: { age: jasmine.any(Number) } } }, { body }, true],
    ['a matcher that does not fit', { body: { user: jasmine.any(String) } }, { body }, false],
    [
      'a matcher of members',
      { body: jasmine.objectContaining({ tags: jasmine.arrayContaining(['b']) }) },
      { body },
      true,
    ],
    ['a matcher of other members', { body: jasmine.objectContaining({ tags: ['b'] }) }, { body }, false],
    ['a matcher in the query', { query: { q: jasmine.stringContaining('b') } }, { params: { q: 'ab' } }, true],
    [
      'a form as the body',
      { body: new URLSearchParams('a=1') },
      { body: new HttpParams({ fromString: 'a=2' }) },
      false,
    ],
    ['JSON in a Blob', { body: { n: 1 } }, { body: new Blob(['{"n":1}'], { type: 'application/json' }) }, true],
  ];
  for (const [name, when, options, expected] of cases) {
    it(`with ${name} is ${expected}`, async () => expect(await accepts(when, options)).toBe(expected));
  }

  it('keeps no position in a global RegExp', async () => {
    const when = { body: /a/g };
    expect([await accepts(when, { body: 'a' }), await accepts(when, { body: 'a' })]).toEqual([true, true]);
  });

  it('warns of a value that would match any object', () => {
    const warned = spyOn(console, 'warn');
    defineMocks({ POST: { '/a': { when: { body: { ids: new Set([1]) } }, handler } } });
    expect(warned).toHaveBeenCalledOnceWith(jasmine.stringContaining('cannot compare a Set'));
  });
});
