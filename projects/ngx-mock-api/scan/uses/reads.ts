import type ts from 'typescript';
import type { Keywords } from './use';

/** What an app does with a value that has no type, and with its parts. */
export class Reads {
  readonly properties = new Map<string, Reads>();
  /** The texts that it is compared with. */
  readonly texts = new Set<string>();
  /** The inputs and parameters that a template hands it to. */
  readonly receivers = new Set<ts.Declaration>();
  /** Set where it is a list. */
  items?: Reads;
  /** Whether it is declared as `any[]`, which an app may do of what is none. */
  isDeclaredAList = false;
  /** Set once it gets to a place that has a type, or is used as only one type can be. */
  schema?: Keywords;
  /** Whether it is a method of its owner, and so no data. */
  isCalled = false;
  /** Whether the app makes JSON of it. */
  isWrittenOut = false;
  /** Whether the app has built it around parts of the answer, so that its type is theirs. */
  isBuilt = false;

  /** `spread` has each property that this one has not been given, as `row` has in `{ ...row, isOpen }`. */
  constructor(readonly spread?: Reads) {}

  static listOf(items: Reads): Reads {
    return Object.assign(new Reads(), { items, isBuilt: true });
  }

  static around(name: string, content: Reads): Reads {
    const holder = new Reads();
    holder.properties.set(name, content);
    return holder;
  }

  property(name: string): Reads {
    const property = this.properties.get(name) ?? this.spread?.property(name) ?? new Reads();
    this.properties.set(name, property);
    return property;
  }

  item(): Reads {
    return (this.items ??= new Reads());
  }

  takeFor(type: 'string' | 'number' | 'boolean'): void {
    this.schema ??= { type };
  }
}

/** What the templates do with each field, input and method of the app. */
export class TemplateReads {
  readonly #byDeclaration = new Map<ts.Declaration, Reads>();

  of(declaration: ts.Declaration): Reads {
    const reads = this.#byDeclaration.get(declaration) ?? new Reads();
    this.#byDeclaration.set(declaration, reads);
    return reads;
  }
}
