import type { Paging } from '../answers/paging';
import type { RecordShape } from '../sample/records';
import type { Shape } from '../schema/shape';

/** What a contract keeps data about: a collection, or a single resource. */
export interface Resource {
  /** Its name in the database. */
  readonly name: string;
  /** What one record is, in singular words. */
  readonly kind: string;
  /** The noun by which its path, and so its wrappers, call it. Absent for a single resource. */
  readonly subject?: string;
  /** Each shape in which answers have it, the fullest first. */
  readonly shapes: readonly Shape[];
  /** The members of all those shapes. */
  readonly record: RecordShape;
  /** The member by which a path picks a record. Absent for a single resource. */
  readonly key?: string;
  readonly references: readonly Reference[];
  readonly children: readonly Children[];
}

export interface Collection extends Resource {
  readonly key: string;
  /** Whether its list comes in pages, so that what is added at the end would be out of sight. */
  readonly isPaged: boolean;
}

/** How a record points at others: by a member that holds their key, by an embedded copy, or by both. */
export interface Reference {
  /** What the other is to it, in singular words: `author`, `owner`. */
  readonly role: string;
  readonly target: Collection;
  /** The member of the target that is pointed at. */
  readonly by: string;
  readonly keyMember?: string;
  readonly embedded?: string;
  readonly isList: boolean;
  /** Whether the record is reached below the other's path, and goes when that goes. */
  readonly isParent: boolean;
}

/** A member that lists the records which point back at this one. It is worked out for each answer. */
export interface Children {
  readonly member: string;
  readonly target: Collection;
  readonly back: Reference;
}

/** A path at which a collection is reached. */
export interface Home {
  readonly collection: Collection;
  /** How many parameters of the path come before the collection's own key. */
  readonly depth: number;
  /** Whether a record's URL is this path with its key added. */
  readonly hasItems: boolean;
  readonly parent?: { readonly home: Home; readonly link: Reference };
}

/** What an operation does to the data. */
export type Role =
  | { readonly does: 'list'; readonly home: Home; readonly paging: Paging }
  | { readonly does: 'create' | 'read' | 'find' | 'update' | 'put' | 'remove'; readonly home: Home }
  | { readonly does: 'act'; readonly home: Home; readonly verb: string }
  | { readonly does: 'read part' | 'write part'; readonly home: Home; readonly member: string; readonly shape: Shape }
  | { readonly does: 'gather'; readonly collection: Collection; readonly member: string }
  | { readonly does: 'read single' | 'write single'; readonly single: Resource }
  | { readonly does: 'sign in' };

export function isCollection(resource: Resource | undefined): resource is Collection {
  return resource?.key !== undefined;
}
