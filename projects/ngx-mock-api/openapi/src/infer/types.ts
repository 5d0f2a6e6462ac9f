import type { Effect } from 'ngx-mock-api/internal/conventions';
import type { Layout } from '../answers/layout';
import type { Paging } from '../answers/paging';
import type { RecordShape } from '../sample/records';
import type { Shape } from '../schema/shape';

/** What a contract keeps data about: a collection, or a single resource. */
export interface Resource {
  /** Its name in the database. */
  readonly name: string;
  /** The names of the other paths that lead to the same records. */
  readonly aliases: readonly string[];
  readonly reason: string;
  /** What one record is, in singular words. */
  readonly kind: string;
  /** The noun by which its path, and so its wrappers, call it. Absent for a single resource. */
  readonly noun?: string;
  /** Each shape in which answers have it, the fullest first. */
  readonly shapes: readonly Shape[];
  /** The properties of all those shapes. */
  readonly record: RecordShape;
  /** The property by which a path picks a record. Absent for a single resource. */
  readonly key?: string;
  /** The properties that get the present time. An update's are set in a new record too. */
  readonly timestamps: Readonly<Record<'create' | 'update', readonly string[]>>;
  /** Such as `favorited`. Where the backend has users, each has their own. */
  readonly personalFlags: readonly string[];
  readonly references: readonly Reference[];
  readonly children: readonly Children[];
}

export interface Collection extends Resource {
  readonly key: string;
  /** How a free key is found: by counting on, by making up another, or by numbering a slug. */
  readonly newKeys: 'counted' | 'made up' | 'numbered';
  /** Whether its list comes in pages, so that what is added at the end would be out of sight. */
  readonly isPaged: boolean;
  /** How many made-up rows it takes to have each key that the app looks for. */
  readonly leastSize: number;
  /** Whether any operation lists it. */
  readonly hasList: boolean;
  /** Whether it only says which records a user has marked, as likes do. It starts empty. */
  readonly holdsMarks: boolean;
}

/** How a record points at others: by a property that holds their key, by an embedded copy, or by both. */
export interface Reference {
  /** What the other is to it, in singular words: `author`, `owner`. */
  readonly relation: string;
  readonly target: Collection;
  /** The property of the target that is pointed at. */
  readonly by: string;
  readonly keyProperty?: string;
  readonly embedded?: string;
  readonly isList: boolean;
  /** Whether the record is reached below the other's path, and goes when that goes. */
  readonly isParent: boolean;
  /** Whether a new record points at whoever is signed in. */
  readonly isCreator: boolean;
}

/** A property that lists records of a collection. It is worked out for each answer. */
export interface Children {
  readonly property: string;
  readonly target: Collection;
  /** How they point back. Without that, it lists them all. */
  readonly back?: Reference;
  /** The property that says how many they are. */
  readonly counter?: string;
}

/** A path at which a collection is reached. */
export interface CollectionRoute {
  readonly collection: Collection;
  /** How many parameters of the path come before the collection's own key. */
  readonly depth: number;
  /** Whether a record's URL is this path with its key added. */
  readonly hasItems: boolean;
  /** Whether only types say that there is a collection here. */
  readonly isImplied?: boolean;
  readonly parent?: { readonly route: CollectionRoute; readonly link: Reference };
}

/** A property of a record that has operations of its own. */
export interface Part {
  readonly property: string;
  /** Of the whole property. */
  readonly shape: Shape;
  /** The object, or one item of the list. */
  readonly resource: Resource;
}

/** What an operation does to the data. */
export type Work =
  | { readonly kind: 'list'; readonly route: CollectionRoute; readonly paging: Paging }
  | { readonly kind: 'list keys' | 'read' | 'find' | 'remove'; readonly route: CollectionRoute }
  /** `property` is where the body has the keys, unless it is their list itself. */
  | { readonly kind: 'remove many'; readonly route: CollectionRoute; readonly property?: string }
  | { readonly kind: 'create'; readonly route: CollectionRoute; readonly onTakenKey: 'refuse' | 'update' | 'renew' }
  | { readonly kind: 'update'; readonly route: CollectionRoute; readonly mayCreate: boolean }
  | Marking
  | Action
  | PartWork
  | { readonly kind: 'list values'; readonly collection: Collection; readonly property: string }
  | { readonly kind: 'read single' | 'overview' | 'sign in'; readonly resource: Resource }
  /** `part` is the property that the body has the changes of, unless it has those of the object itself. */
  | { readonly kind: 'write single'; readonly resource: Resource; readonly part?: string }
  | { readonly kind: 'sample' };

export interface Marking {
  readonly kind: 'mark';
  readonly route: CollectionRoute;
  /** Where nothing else takes a mark back, the same call does. */
  readonly isToggle: boolean;
  /** The collection of the records that are marked. */
  readonly source?: Collection;
}

export interface Action {
  readonly kind: 'action';
  readonly route: CollectionRoute;
  readonly effect?: Effect;
  /** The property that the body is the value of, as in `PUT /orders/{id}/status`. */
  readonly property?: string;
  /** The name of the user's rule that decides what it does. */
  readonly rule?: string;
  /** For a rule: each status that has a time of its own, as `paid` has `paidAt`. */
  readonly timedStates?: readonly Required<Pick<Effect, 'status' | 'timestamp'>>[];
  /** The values that the user has stated. */
  readonly set?: Readonly<Record<string, unknown>>;
}

export interface PartWork {
  readonly kind: 'read part' | 'write part' | 'list items' | 'add item' | 'update item' | 'remove item';
  readonly route: CollectionRoute;
  readonly part: Part;
  /** Whether the answer is the whole record, and not the part. */
  readonly answersWithOwner: boolean;
}

export type Plan = Work & {
  readonly reason: string;
  /** Where the guess is less sure, it refuses nothing: a request that cannot be carried out is sampled. */
  readonly isLenient?: boolean;
};

/** How a request states a record. */
export interface Input {
  readonly layout?: Layout;
  /** Each kind of record that it may be sent. */
  readonly variants: readonly Shape[];
  readonly takesRecord: boolean;
  readonly isMergePatch: boolean;
  /** Whether a client may choose the key of a new record. */
  readonly takesKey: boolean;
  /** The documented parameters of the query that are properties of the record. */
  readonly queryNames: readonly string[];
}

export function isCollection(resource: Resource | undefined): resource is Collection {
  return resource?.key !== undefined;
}

/** The collection or the single resource that an operation works on. */
export function resourceOf(work: Work): Resource | undefined {
  if ('route' in work) return work.route.collection;
  if ('collection' in work) return work.collection;
  if (work.kind === 'overview') return work.resource.children[0].target;
  return 'resource' in work ? work.resource : undefined;
}
