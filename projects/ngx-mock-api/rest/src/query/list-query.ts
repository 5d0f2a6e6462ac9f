import { isObject } from 'ngx-mock-api/internal';
import { parseData, type Row } from '../model/row';

export interface SortKey {
  readonly path: string;
  readonly descending: boolean;
}

/** What a query string asks of a list, before any data is looked at. */
export interface ListQuery {
  /** Values by parameter name, which may end in an operator. */
  readonly filters: ReadonlyMap<string, readonly string[]>;
  readonly where?: Row;
  readonly search: string;
  readonly sort: readonly SortKey[];
  readonly embed: readonly string[];
  readonly expand: readonly string[];
  readonly dependent: readonly string[];
  /** Each is `undefined` when absent or empty, and `NaN` when it is no number. */
  readonly page?: number;
  readonly perPage?: number;
  readonly limit?: number;
  readonly start?: number;
  readonly end?: number;
  readonly delay?: number;
}

const RESERVED = /^(q|callback|_|_(where|sort|order|embed|expand|dependent|page|per_page|limit|start|end|delay))$/;

export function parseQuery(query: URLSearchParams): ListQuery {
  const parameters = new Map<string, string[]>();
  query.forEach((value, key) => {
    const name = key.replace(/\[\d*\]$/, '');
    if (!parameters.get(name)?.push(value)) parameters.set(name, [value]);
  });
  const all = (name: string): string[] => parameters.get(name)?.filter(Boolean) ?? [];
  const list = (name: string): string[] => all(name).flatMap((value) => value.split(','));
  const integer = (name: string): number | undefined => all(name).map((value) => parseInt(value, 10))[0];
  const orders = list('_order');
  return {
    filters: new Map([...parameters].filter(([name]) => !RESERVED.test(name))),
    where: parseWhere(all('_where')[0]),
    search: parameters.get('q')?.[0] ?? '',
    sort: list('_sort').map((key, at) => ({
      path: key.replace(/^-/, ''),
      descending: key.startsWith('-') || orders[at]?.toLowerCase() === 'desc',
    })),
    embed: all('_embed'),
    expand: all('_expand'),
    dependent: list('_dependent'),
    page: integer('_page'),
    perPage: integer('_per_page'),
    limit: integer('_limit'),
    start: integer('_start'),
    end: integer('_end'),
    delay: integer('_delay'),
  };
}

function parseWhere(text: string | undefined): Row | undefined {
  try {
    const where = text && parseData(text);
    return isObject(where) ? where : undefined;
  } catch {
    return undefined;
  }
}
