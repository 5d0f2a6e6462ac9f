import { once } from './look-ups';
import { type Callable, nameOf } from './syntax';

/** The places of the arguments of a function that adds one value to a query. */
export interface QueryHelper {
  readonly query: number;
  readonly key: number;
  readonly value: number;
}

/**
 * Sums up a function such as `addToHttpParams(params, value, key)` by its signature. Generated clients call theirs for
 * each parameter, and it branches and recurses on the value, none of which changes the name.
 */
export const queryHelperOf = once(({ parameters, type }: Callable): QueryHelper | undefined => {
  const result = type?.getText() ?? '';
  if (!/(Http|URLSearch)Params$/.test(result)) return undefined;
  const query = parameters.findIndex((each) => each.type?.getText() === result);
  const key = parameters.findIndex((each) => /^(param)?(key|name)$/i.test(nameOf(each) ?? ''));
  const value = parameters.findIndex((_, at) => at !== query && at !== key);
  return Math.min(query, key, value) < 0 ? undefined : { query, key, value };
});
