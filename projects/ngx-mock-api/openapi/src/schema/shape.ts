import type { Contract } from '../document/contract';
import type { Part } from '../document/part';
import { isClosing, ownSchemasOf } from './container-rules';
import { type Discriminator, discriminatorAmong, discriminatorOf } from './discriminator';
import { boundsOf, unmetRules } from './scalar-rules';
import { type Direction, isHidden, type Schema, schemaAt } from './schema';
import { mismatchesOf } from './validate';
import type { Mismatch } from './visit';

/** What has been decided on the way to a shape. */
interface Choices {
  /** The schemas whose branches it has one of already. */
  readonly settled: readonly Schema[];
  /** The value of each discriminator. */
  readonly tags: ReadonlyMap<string, unknown>;
}

const NO_CHOICES: Choices = { settled: [], tags: new Map() };

/**
 * All the schemas that hold for one value, seen as one. A validator asks whether a value fits; this answers what a
 * fitting value looks like.
 */
export class Shape {
  readonly direction: Direction;
  /** With `$ref` and `allOf` opened, outermost first. */
  readonly parts: readonly Schema[];
  readonly #schemas: readonly Schema[];
  readonly #choices: Choices;
  readonly #inner = new Map<string | number, Shape>();
  #properties?: ReadonlyMap<string, Shape>;
  #alternatives?: readonly Shape[];
  #primary?: Shape;
  #isNullable?: boolean;
  #isFreeForm?: boolean;
  #range?: [low: number, high: number];
  #plainSchema?: Schema | false;
  #discriminators?: readonly Discriminator[];
  #listed?: readonly unknown[];
  #type?: string;
  #examples?: readonly unknown[];

  constructor(schemas: readonly Schema[], direction: Direction, choices = NO_CHOICES) {
    this.direction = direction;
    this.parts = [...new Set(schemas.flatMap(({ family }) => family))];
    this.#schemas = schemas;
    this.#choices = choices;
  }

  accepts(value: unknown): boolean {
    if (value === undefined) return false;
    if (value === null) return (this.#isNullable ??= !this.mismatchIn(null));
    const plain = (this.#plainSchema ??= plainSchemaAmong(this.parts) ?? false);
    if (!plain || typeof value === 'object') return !this.mismatchIn(value);
    return !unmetRules(plain, value).length;
  }

  mismatchIn(value: unknown): Mismatch | undefined {
    return this.mismatchesIn(value, 1).at(0);
  }

  mismatchesIn(value: unknown, limit?: number): Mismatch[] {
    return mismatchesOf(this.#schemas, value, this.direction, limit);
  }

  /** The name under which the document defines it. */
  get name(): string | undefined {
    return this.parts.find((part) => part.name !== undefined)?.name;
  }

  /** Of several that are allowed, the first that is not `null`. */
  get type(): string {
    return (this.#type ??= typeOf(this.parts));
  }

  /** Whether it says nothing of its values. */
  get isOpen(): boolean {
    return this.type === 'any';
  }

  get format(): string | undefined {
    return (
      this.text('format') ?? (this.parts.some(({ keywords }) => keywords['type'] === 'file') ? 'binary' : undefined)
    );
  }

  text(keyword: string): string | undefined {
    return this.parts.map((part) => part.text(keyword)).find((value) => value !== undefined);
  }

  /** The strictest value of a keyword such as `minLength` or `maxItems`. */
  limit(keyword: `${'min' | 'max'}${string}`): number {
    const values = this.parts.flatMap((part) => part.number(keyword) ?? []);
    return keyword.startsWith('min') ? Math.max(0, ...values) : Math.min(...values);
  }

  get range(): [low: number, high: number] {
    const limits = (side: 'minimum' | 'maximum'): number[] =>
      this.parts.flatMap((part) => boundsOf(part, side)).map(({ limit }) => limit);
    return (this.#range ??= [Math.max(...limits('minimum')), Math.min(...limits('maximum'))]);
  }

  get listed(): readonly unknown[] | undefined {
    return (this.#listed ??= this.parts.find((part) => part.listed)?.listed?.filter((value) => this.accepts(value)));
  }

  get examples(): readonly unknown[] {
    // Beside a $ref too, where many generators put them.
    return (this.#examples ??= this.parts
      .flatMap(({ part: { value } }) => [
        value['example'],
        value['x-example'],
        ...(Array.isArray(value['examples']) ? value['examples'] : []),
      ])
      .filter((example) => example !== undefined && example !== null));
  }

  get default(): unknown {
    return this.parts.find(({ part }) => part.value['default'] !== undefined)?.part.value['default'];
  }

  /** The declared properties that travel in this direction, and the required ones. */
  get properties(): ReadonlyMap<string, Shape> {
    if (this.#properties) return this.#properties;
    const names = new Set(
      this.parts.flatMap((part) => [...part.properties.keys()]).concat(this.parts.flatMap((part) => part.required)),
    );
    return (this.#properties = new Map(
      [...names].filter((name) => !this.hides(name)).map((name) => [name, this.property(name)]),
    ));
  }

  hides(name: string): boolean {
    return this.parts.some(
      ({ properties }) => properties.has(name) && isHidden(properties.get(name) as Schema, this.direction),
    );
  }

  requires(name: string): boolean {
    return this.parts.some((part) => part.required.includes(name));
  }

  /** Whether it is a map, or allows any properties, rather than listing them. */
  get isFreeForm(): boolean {
    if (this.#isFreeForm !== undefined) return this.#isFreeForm;
    const additional = this.parts.flatMap((part) => part.child('additionalProperties') ?? []);
    const hasPatterns = this.parts.some((part) => part.map('patternProperties').size);
    return (this.#isFreeForm =
      hasPatterns || (additional.length ? !additional.some(isClosing) : !this.properties.size));
  }

  /** The shape of a property, declared or not. */
  property(name: string): Shape {
    return this.#innerShape(name, () => {
      const own = this.parts.flatMap((part) => ownSchemasOf(part, name));
      const additional = this.parts.flatMap((part) =>
        ownSchemasOf(part, name).length ? [] : (part.child('additionalProperties') ?? []),
      );
      return [...own, ...(own.length ? additional.filter((each) => !isClosing(each)) : additional)];
    });
  }

  /** The number of items that have shapes of their own. */
  get tupleLength(): number {
    return Math.max(0, ...this.parts.map((part) => part.prefixItems.length));
  }

  item(index = Infinity): Shape {
    const key = Math.min(index, this.tupleLength);
    return this.#innerShape(key, () => this.parts.flatMap((part) => part.prefixItems[key] ?? part.items ?? []));
  }

  /** The same with more schemas that have to hold. */
  narrowed(...schemas: Schema[]): Shape {
    return new Shape([...this.#schemas, ...schemas], this.direction, this.#choices);
  }

  /** The value of a property that says which schema this is. */
  tag(name: string): unknown {
    if (this.#choices.tags.has(name)) return this.#choices.tags.get(name);
    this.#discriminators ??= this.parts.flatMap((part) => discriminatorOf(part) ?? []);
    const discriminator = this.#discriminators.find(({ property }) => property === name);
    if (!discriminator) return undefined;
    const own = this.parts.find((part) => part.name !== undefined);
    return own && discriminator.tagsOf(own)[0];
  }

  /** The shapes among which the next choice lies. Empty once every choice is made. */
  get alternatives(): readonly Shape[] {
    if (this.#alternatives) return this.#alternatives;
    const open = this.parts.filter((part) => !this.#choices.settled.includes(part));
    const [part, branches] =
      open.map((each) => [each, this.#branchesOf(each)] as const).find(([, all]) => all.length) ?? [];
    const discriminator = part && branches && discriminatorAmong(part, branches);
    return (this.#alternatives = (branches ?? []).map((branch) => {
      const [tag] = discriminator?.tagsOf(branch) ?? [];
      const tags = new Map(
        discriminator && tag !== undefined
          ? [[discriminator.property, tag], ...this.#choices.tags]
          : this.#choices.tags,
      );
      // The branch first, so that the shape has its name.
      return new Shape([branch, ...this.#schemas], this.direction, {
        settled: [...this.#choices.settled, part as Schema],
        tags,
      });
    }));
  }

  /** With the first branch of each choice that is not `null`: what it is, for someone who only wants a rough idea. */
  get primary(): Shape {
    return (this.#primary ??=
      (this.alternatives.find(({ type }) => type !== 'null') ?? this.alternatives.at(0))?.primary ?? this);
  }

  #branchesOf(part: Schema): Schema[] {
    const listed = part.list(part.keywords['oneOf'] ? 'oneOf' : 'anyOf');
    // A parent stands for its heirs, unless it is here because one of them extends it.
    const isOnItsOwn = this.parts.find((each) => each.name !== undefined) === part;
    const heirs =
      !listed.length && isOnItsOwn ? (discriminatorOf(part)?.mapped.filter((heir) => heir !== part) ?? []) : [];
    const branches = listed.length ? listed : heirs;
    return branches.some((branch) => branch.target && this.parts.includes(branch.target)) ? [] : branches;
  }

  #innerShape(key: string | number, schemas: () => Schema[]): Shape {
    const earlier = this.#inner.get(key);
    if (earlier) return earlier;
    const own = schemas();
    const shape = own.length === 1 ? shapeOf(own[0], this.direction) : new Shape(own, this.direction);
    this.#inner.set(key, shape);
    return shape;
  }
}

const known = {
  request: /* @__PURE__ */ new WeakMap<Schema, Shape>(),
  response: /* @__PURE__ */ new WeakMap<Schema, Shape>(),
};

export function shapeAt(contract: Contract, part: Part, direction: Direction): Shape {
  return shapeOf(schemaAt(contract, part), direction);
}

/** Each bare `$ref` to a schema has that schema's own shape, so that what is known of it is worked out once. */
function shapeOf(given: Schema, direction: Direction): Shape {
  const isBareReference = given.name === undefined && Object.keys(given.part.value).length === 1;
  const schema = (isBareReference && given.target) || given;
  const shape = known[direction].get(schema) ?? new Shape([schema], direction);
  known[direction].set(schema, shape);
  return shape;
}

/** The only schema, if it holds no others. Most values have such a one, and need no walk through the validator. */
function plainSchemaAmong([first, ...others]: readonly Schema[]): Schema | undefined {
  const holdsOthers = first && ['oneOf', 'anyOf', 'if', 'not'].some((keyword) => keyword in first.keywords);
  return others.length || holdsOthers ? undefined : first;
}

function typeOf(parts: readonly Schema[]): string {
  const lists = parts.flatMap(({ types }) => (types ? [types] : []));
  const allows = (list: readonly string[], type: string): boolean =>
    list.includes(type) || (type === 'integer' && list.includes('number'));
  const common = lists.flat().filter((type) => lists.every((list) => allows(list, type)));
  // ASP.NET also allows a number as text, and means the number.
  const stated =
    common.find((type) => !/null|string/.test(type)) ?? common.find((type) => type !== 'null') ?? lists[0]?.[0];
  if (stated) return stated;
  const has = (keyword: RegExp): boolean =>
    parts.some(({ keywords }) => Object.keys(keywords).some((key) => keyword.test(key)));
  if (has(/[pP]roperties$|^(required|propertyNames)$/)) return 'object';
  if (has(/[iI]tems$|^contains$/)) return 'array';
  if (has(/imum$|^multipleOf$/)) return 'number';
  return has(/Length$|^(pattern|format|enum|const)$/) || parts.some(({ keywords }) => keywords['type'] === 'file')
    ? 'string'
    : 'any';
}
