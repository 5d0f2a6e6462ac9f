import { isCollection } from '../../openapi/src/infer/types';
import type { ExportedType } from '../types/type-names';
import { modelOf } from './model';

/** A member of the backend's database, with the app's own type for its records if that has one. */
export interface CollectionType {
  readonly name: string;
  readonly isList: boolean;
  readonly type?: ExportedType;
}

export function collectionTypesOf(document: object, exported: ReadonlyMap<string, ExportedType>): CollectionType[] {
  const types = modelOf(document).resources.all.flatMap((resource) => {
    const type = exported.get(resource.shapes[0]?.primary.name ?? '');
    return [resource.name, ...resource.aliases].map((name) => ({ name, isList: isCollection(resource), type }));
  });
  return types.sort((one, other) => one.name.localeCompare(other.name, 'en'));
}
