import { badValue, checkKeys, isObject, mockError, show } from 'ngx-mock-api/internal';
import { type Endpoints, stepsOf, withoutKey } from './endpoints';

/** Another name or key for the resource at a path, or `false` to have it sampled. */
export type ResourceCorrection = { readonly name?: string; readonly key?: string } | false;

/** The `resources` option, checked, by the steps of each path. */
export function readResourceCorrections(given: unknown, endpoints: Endpoints): Map<string, ResourceCorrection> {
  if (!isObject(given)) throw badValue('"resources"', given, "an object such as { '/pets': { key: 'chip' } }");
  const entries = Object.entries(given).map(([path, correction]): [string, ResourceCorrection] => {
    const steps = withoutKey(stepsOf(path));
    if (!endpoints.around(steps).length) {
      throw mockError(
        `"resources" names ${show(path)}, which the document lacks. Write it as it stands under "paths".`,
      );
    }
    if (correction === false) return [steps.join('/'), false];
    const isTexts = isObject(correction) && Object.values(correction).every((text) => text && typeof text === 'string');
    if (!isTexts) throw badValue(`The resource at ${path}`, correction, '{ name, key } with texts, or false');
    checkKeys(correction, ['name', 'key'], 'option');
    return [steps.join('/'), correction];
  });
  return new Map(entries);
}
