import type { Operation } from '../document/operation';
import { childOf, type Part } from '../document/part';
import { sampleOf } from '../sample/sampler';
import { shapeAt } from '../schema/shape';
import { type Facts, factsNamed, linksOf, NONE } from './facts';
import { plainWordsOf } from './layout';
import type { Page } from './paging';

/** The wire sets these itself, or they would be harmful made up. */
const NOT_SAMPLED =
  /^(content-(type|length|encoding)|transfer-encoding|set-cookie|connection|keep-alive|trailer|vary|access-control-.*)$/i;

/** A value for each documented header: what is true of the page, or else its example, or else a sample. */
export function headersOf(
  operation: Operation,
  response: Part | undefined,
  facts: Facts,
  seed: number,
): Record<string, string> {
  const { contract } = operation;
  const all = childOf(response, 'headers');
  const entries = Object.keys(all?.value ?? {}).flatMap((name): [string, string][] => {
    const header = contract.child(all, name);
    if (!header || NOT_SAMPLED.test(name) || !/^[\w-]+$/.test(name)) return [];
    const schema = contract.version === '2.0' ? header : childOf(header, 'schema');
    const sample = (): unknown =>
      schema && sampleOf(shapeAt(contract, schema, 'response'), { name, entity: { kind: '', number: 1, seed } });
    const [value = sample()] = pageHeader(plainWordsOf(name), facts) ?? operation.examplesOf(header).values();
    const items = [value].flat().map((item) => (typeof item === 'object' ? JSON.stringify(item) : item));
    return value === undefined || value === null
      ? []
      : [
          [
            name,
            items
              .join()
              .replace(/[^ -~]+/g, ' ')
              .trim(),
          ],
        ];
  });
  const { location } = facts;
  const others = entries.filter(([name]) => location === undefined || name.toLowerCase() !== 'location');
  return Object.fromEntries(location === undefined ? others : [...others, ['Location', location]]);
}

function pageHeader(words: string, facts: Facts): readonly unknown[] | undefined {
  const { page } = facts;
  if (!page || /rate_?limit/.test(words)) return undefined;
  if (words === 'link') return [linkHeaderOf(page)];
  const last = Math.min(page.offset + page.size, page.total) - 1;
  if (words === 'content_range') return [`items ${last < page.offset ? '*' : `${page.offset}-${last}`}/${page.total}`];
  const values = factsNamed(
    words.replace(/^(pagination|wp)_/, '').replace(/^(inline|records?)_?count$/, 'total'),
    facts,
  );
  return values === NONE ? [null] : values;
}

function linkHeaderOf(page: Page): string {
  return Object.entries(linksOf(page))
    .map(([relation, { href }]) => `<${href}>; rel="${relation}"`)
    .join(', ');
}
