import { decode, foldCase, httpUrl, segmentsOf } from 'ngx-mock-api/internal';
import type { Operation } from '../openapi/src/document/operation';
import { pathValues, segmentsOfPath } from '../openapi/src/document/paths';
import { documentServers } from '../openapi/src/document/servers';
import { belowBase, OWN_ORIGIN } from './base';

type Finder = (method: string, url: URL) => Operation | undefined;

/**
 * Finds the operation of a recorded call: below `base`, or else below the path of one of the contract's servers. Their
 * origins are passed over, since a recording is often made on another host than the contract names.
 */
export function operationFinder(operations: readonly Operation[], base: string | undefined): Finder {
  const pathOf = (server: string): string[] => segmentsOf(httpUrl(server || '/', OWN_ORIGIN) ?? new URL(OWN_ORIGIN));
  const belowGivenBase = belowBase(base);
  const restsOf = (url: URL, { servers, contract }: Operation): (readonly string[] | undefined)[] => {
    if (base !== undefined) return [belowGivenBase(url)];
    const segments = segmentsOf(url);
    return (servers ?? documentServers(contract))
      .map(pathOf)
      .map((prefix) =>
        prefix.every((each, at) => isSame(each, segments[at])) ? segments.slice(prefix.length) : undefined,
      );
  };
  // As in a table of routes, /orders/open goes before /orders/{id}.
  const ranked = operations
    .map((operation) => ({ operation, templates: segmentsOfPath(operation.path) }))
    .sort((a, b) => rankOf(a.templates).localeCompare(rankOf(b.templates)));
  return (method, url) =>
    ranked.find(
      ({ operation, templates }) =>
        operation.method === method &&
        restsOf(url, operation).some((rest) => rest && fits(templates, rest)) &&
        pathValues(operation.path, url),
    )?.operation;
}

function rankOf(templates: readonly string[]): string {
  return templates.map((template) => (template.includes('{') ? 1 : 0)).join('');
}

function fits(templates: readonly string[], segments: readonly string[]): boolean {
  return (
    templates.length === segments.length &&
    templates.every((template, at) => template.includes('{') || isSame(decode(template), segments[at]))
  );
}

function isSame(one: string, other = ''): boolean {
  return foldCase(one) === foldCase(other);
}
