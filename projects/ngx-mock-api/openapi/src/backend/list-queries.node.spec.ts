import { openApiBackend } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { crud } from '../../../spec-support/contracts/crud';
import { lastNotes, startNodeApp } from '../../../spec-support/node-app';
import { contract, json, object } from '../../../spec-support/openapi';

const [text, int] = [{ type: 'string' }, { type: 'integer' }];
const list = (items: unknown) => ({ type: 'array', items });
const properties = {
  name: text,
  age: int,
  note: { ...text, nullable: true },
  size_class: { ...text, enum: ['s', 'l'] },
};
const pet = object({ id: int, ...properties });
const pets = [
  { id: 1, name: 'Rex', age: 4, note: 'A big old dog', size_class: 'l' },
  { id: 2, name: "O'Neil", age: 2, note: null, size_class: 's' },
  { id: 3, name: 'Ada', age: 4, note: 'Dog, not big', size_class: 's' },
  { id: 4, name: 'Tom', age: 9, note: 'A big cat', size_class: 'l' },
];
const idsOf = (rows: any[]) => rows.map(({ id }) => id).join('');

async function ask(query: string) {
  const send = startNodeApp([openApiBackend(contract(crud('/pets', pet)), { data: { pets } })]);
  return idsOf((await send('GET', `/pets?${query}`)).body);
}

describe('a list', () => {
  it.each([
    ['OData', '$top=2&$count=true', '12'],
    ['OData', '$count=true&$skip=1&$top=2&$orderby=age desc,name', '31'],
    ['OData', '$orderby=age,name desc', '2134'],
    ['OData', '$filter=age eq 4', '13'],
    ['OData', "$filter=age ge 4 and (contains(tolower(name),'re') or Name eq 'Tom')", '14'],
    ['OData', "$filter=age eq 2 or age eq 4 and startswith(name,'A')", '23'],
    ['OData', "$filter=name eq 'O''Neil'", '2'],
    ['OData', "$filter=not endswith(name,'x') and note ne null", '34'],
    ['OData', '$filter=age in (2,9)', '24'],
    ['nestjs-paginate', 'filter.age=$gte:4', '134'],
    ['nestjs-paginate', 'filter.age=$gt:2&filter.age=$lt:9', '13'],
    ['nestjs-paginate', 'filter.age=$eq:2&filter.age=$or:$eq:9', '24'],
    ['nestjs-paginate', 'filter.age=$not:$in:2,4', '4'],
    ['nestjs-paginate', 'filter.age=$btw:2,4&filter.note=$not:$null', '13'],
    ['nestjs-paginate', 'filter.name=$ilike:e&sortBy=age:DESC&sortBy=name:ASC', '12'],
    ['PostgREST', 'age=in.(2,9)&note=is.null', '2'],
    ['PostgREST', 'order=age.desc,name.asc', '4312'],
    ['JHipster', 'age.greaterThan=4', '4'],
    ['JHipster', 'age.greaterThanOrEqual=4&age.lessThan=9', '13'],
    ['JHipster', 'age.notIn=2,9&name.doesNotContain=x', '3'],
    ['JHipster', 'note.specified=false', '2'],
    ['JHipster', 'name.equals=Re', ''],
    ['Django', 'age__range=3,9', '134'],
    ['Django', 'note__isnull=False&name__istartswith=t', '4'],
    ['Django', 'search=big dog', '13'],
    ['Django', 'ordering=-age,name', '4312'],
    ['Spring', 'sort=age,name,desc', '4132'],
    ['Spring', 'sort=age,desc&sort=name,asc,ignorecase', '4312'],
    ['API Platform', 'order[age]=desc&order[name]=asc&age[lte]=4', '312'],
    ['a search box', 'name=Re', '1'],
    ['a choice', 'size_class=m', ''],
  ])('follows %s in %s', async (_, query, ids) => {
    expect(await ask(query)).toBe(ids);
    expect(lastNotes()).not.toContain('Not understood');
  });

  it.each([
    '$filter=year(born) eq 2020',
    '$filter=colour eq 4',
    '$filter=age eq',
    `$filter=${'('.repeat(5000)}`,
    'filter=age>4',
    'filter={"age":4}',
    'filter.age=$near:4',
    'filter.name=$near:Rex',
    'age=young',
    'age__range=4',
    'age.roughly=4',
    'size_class=all',
    'q=is:open',
    'q=colour eq 4',
    'query={"age":4}',
  ])('leaves out %s, and says so', async (query) => {
    expect(await ask(query)).toBe('1234');
    expect(lastNotes()).toContain(`left out of the list's query: "${query.split('=')[0]}"`);
  });

  it("is sorted and filtered by JSON:API's attributes", async () => {
    const row = object({ id: int, type: text, attributes: object(properties) });
    const data = { pets: pets.map(({ id, ...attributes }) => ({ id, attributes })) };
    const document = contract({ '/pets': { get: { responses: { 200: json(object({ data: list(row) })) } } } });
    const send = startNodeApp([openApiBackend(document, { data })]);
    expect(idsOf((await send('GET', '/pets?sort=-name&filter[size_class]=l')).body.data)).toBe('41');
  });

  const link = object({ href: text, templated: { type: 'boolean' } }, []);
  it.each<[string, object, (body: any) => string[]]>([
    [
      "HAL's map",
      { _links: { type: 'object', additionalProperties: link } },
      ({ _links }) => [_links.self.href, _links.next?.href],
    ],
    [
      "HAL's named ones",
      { _links: object({ self: link, next: link }, []) },
      ({ _links }) => [_links.self.href, _links.next?.href],
    ],
    [
      "nestjs-paginate's",
      { links: object({ current: text, next: text }, []) },
      ({ links }) => [links.current, links.next],
    ],
  ])('has links that work: %s', async (_, links, read) => {
    const parameters = ['page', 'size'].map((name) => ({ name, in: 'query', schema: int }));
    const document = contract({
      '/pets': { get: { parameters, responses: { 200: json(object({ data: list(pet), ...links })) } } },
    });
    const send = startNodeApp([openApiBackend(document, { data: { pets } })]);
    const [own, next] = read((await send('GET', '/pets?size=3')).body);
    const [again, second] = [(await send('GET', own)).body, (await send('GET', next)).body];
    expect([idsOf(again.data), idsOf(second.data), read(second)[1]]).toEqual(['123', '4', undefined]);
  });
});
