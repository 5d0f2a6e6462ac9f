import { isObject, reasonOf, warn } from 'ngx-mock-api/internal';
import type { Contract } from './contract';
import { childOf, type Part } from './part';
import { serversOf } from './servers';

/** One form that a body may take, the same for 2.0 and 3.x. */
export interface Media {
  readonly type: string;
  readonly schema?: Part;
  /** For a sequence, such as lines of JSON or events: the schema of each one. */
  readonly itemSchema?: Part;
  /** How the fields of a form are written, by name. */
  readonly encoding?: Part;
  /** By name. A lone `example` has an empty one. */
  readonly examples: ReadonlyMap<string, unknown>;
  /** The files that examples stand in, which are never fetched. */
  readonly externalExamples?: readonly string[];
}

export interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly required: boolean;
  readonly schema?: Part;
  /** What stands between the items of an array. Absent where each has a parameter of its own. */
  readonly separator?: string;
  readonly style: 'plain' | 'json' | 'deepObject';
}

const SEPARATORS: Readonly<Record<string, string>> = {
  ssv: ' ',
  spaceDelimited: ' ',
  tsv: '\t',
  pipes: '|',
  pipeDelimited: '|',
};

const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options', 'query'];

export function operationsOf(contract: Contract): Operation[] {
  const paths = contract.child(contract.root, 'paths');
  return Object.keys(paths?.value ?? {}).flatMap((path) => {
    try {
      const item = path.startsWith('/') ? contract.child(paths, path) : undefined;
      const more = childOf(item, 'additionalOperations');
      const read = (owner: Part | undefined, method: string): Operation | [] => {
        const part = contract.child(owner, method);
        return item && part ? new Operation(contract, method.toUpperCase(), path, item, part) : [];
      };
      return [
        ...METHODS.flatMap((method) => read(item, method)),
        ...Object.keys(more?.value ?? {}).flatMap((method) => read(more, method)),
      ];
    } catch (error) {
      warn(`${path} is left out: ${reasonOf(error)}`);
      return [];
    }
  });
}

/** What stands between the items of a form's field, where they share one. */
export function separatorIn({ encoding }: Media, name: string): string | undefined {
  const { style = 'form', explode = style === 'form' } = childOf(encoding, name)?.value ?? {};
  return explode ? undefined : (SEPARATORS[`${style}`] ?? ',');
}

/** Reads an operation on demand, and hides how 2.0 and 3.x differ. */
export class Operation {
  readonly #item: Part;
  readonly #part: Part;
  #parameters?: Parameter[];

  constructor(
    readonly contract: Contract,
    readonly method: string,
    readonly path: string,
    item: Part,
    part: Part,
  ) {
    this.#item = item;
    this.#part = part;
  }

  get name(): string {
    return `${this.method} ${this.path}`;
  }

  /** Its own servers or its path's, which replace the document's. */
  get servers(): string[] | undefined {
    return serversOf(this.#part.value) ?? serversOf(this.#item.value);
  }

  /** By its `security`, or else the document's. `undefined` where neither has any. */
  get needsUser(): boolean | undefined {
    const ways = this.#part.value['security'] ?? this.contract.root.value['security'];
    // An empty one among them is the way in without credentials.
    return Array.isArray(ways) ? ways.length > 0 && ways.every((way) => Object.keys(way ?? {}).length > 0) : undefined;
  }

  /** The keys of its responses, such as `200`, `4XX` and `default`. */
  get statuses(): string[] {
    return Object.keys(childOf(this.#part, 'responses')?.value ?? {}).filter((key) =>
      /^(\d(\d\d|xx)|default)$/i.test(key),
    );
  }

  /** The response that documents a status: the exact one, then its range, then the default. */
  response(status: number): Part | undefined {
    const responses = childOf(this.#part, 'responses');
    const keys = [`${status}`, `${Math.floor(status / 100)}XX`, `${Math.floor(status / 100)}xx`, 'default'];
    const key = keys.find((each) => this.statuses.includes(each));
    return key
      ? (this.contract.child(responses, key) ?? { ...this.#part, value: {}, at: `${responses?.at}/${key}` })
      : undefined;
  }

  mediaOf(response: Part | undefined): Media[] {
    if (!response || this.contract.version !== '2.0') return this.#contentOf(response);
    const schema = childOf(response, 'schema');
    const examples = childOf(response, 'examples')?.value ?? {};
    const types = new Set([...(schema ? this.#listed('produces') : []), ...Object.keys(examples)]);
    return [...types].map((type) => ({
      type,
      schema,
      examples: new Map(type in examples ? [['', examples[type]]] : []),
    }));
  }

  get parameters(): Parameter[] {
    return (this.#parameters ??= this.#declared().map((part) => this.#readParameter(part)));
  }

  get requestBody(): { readonly required: boolean; readonly media: readonly Media[] } | undefined {
    if (this.contract.version !== '2.0') {
      const body = this.contract.child(this.#part, 'requestBody');
      return body && { required: body.value['required'] === true, media: this.#contentOf(body) };
    }
    const body = this.#declared().find(({ value }) => value['in'] === 'body');
    const schema = childOf(body, 'schema');
    const media = this.#listed('consumes').map((type) => ({ type, schema, examples: new Map() }));
    return body && { required: body.value['required'] === true, media };
  }

  /** The examples of a media type or of a header. */
  examplesOf(owner: Part): Map<string, unknown> {
    const named = childOf(owner, 'examples');
    const examples = new Map<string, unknown>('example' in owner.value ? [['', owner.value['example']]] : []);
    // The standard allows no $ref here, but real documents have one and mean the example that it names.
    if (`${childOf(owner, 'example')?.value['$ref']}`.startsWith('#/components/examples/')) {
      examples.set('', this.contract.child(owner, 'example')?.value['value']);
    }
    for (const name of Object.keys(named?.value ?? {})) {
      const example = this.contract.child(named, name)?.value;
      const key = ['dataValue', 'value', 'serializedValue'].find((each) => example && each in example);
      if (key) examples.set(name, example?.[key]);
    }
    return examples;
  }

  #contentOf(owner: Part | undefined): Media[] {
    const content = childOf(owner, 'content');
    return Object.keys(content?.value ?? {}).map((type) => {
      const media = this.contract.child(content, type);
      const [schema, itemSchema, encoding] = ['schema', 'itemSchema', 'encoding'].map((key) => childOf(media, key));
      const examples = media ? this.examplesOf(media) : new Map();
      return { type, schema, itemSchema, encoding, examples, externalExamples: this.#externalExamplesOf(media) };
    });
  }

  #externalExamplesOf(media: Part | undefined): string[] {
    const named = childOf(media, 'examples');
    const files = Object.keys(named?.value ?? {}).map(
      (name) => this.contract.child(named, name)?.value['externalValue'],
    );
    return files.filter((file) => typeof file === 'string');
  }

  #listed(key: 'produces' | 'consumes'): string[] {
    const types = this.#part.value[key] ?? this.contract.root.value[key];
    return Array.isArray(types) && types.length ? types.map(String) : ['*/*'];
  }

  /** The operation's own replace its path's. */
  #declared(): Part[] {
    const all = [this.#item, this.#part].flatMap((owner) => this.contract.children(owner, 'parameters'));
    const keyOf = ({ value }: Part): string =>
      `${value['in']} ${value['in'] === 'header' ? `${value['name']}`.toLowerCase() : value['name']}`;
    return [...new Map(all.map((part) => [keyOf(part), part])).values()];
  }

  #readParameter(part: Part): Parameter {
    const { name, in: place, required, collectionFormat, content } = part.value;
    const common = { name: `${name}`, in: `${place}`, required: required === true };
    if (this.contract.version === '2.0') {
      const separator = collectionFormat === 'multi' ? undefined : (SEPARATORS[`${collectionFormat}`] ?? ',');
      return { ...common, schema: part, separator, style: 'plain' };
    }
    if (isObject(content)) return { ...common, schema: this.#contentOf(part)[0]?.schema, style: 'json' };
    const { style = place === 'query' ? 'form' : 'simple', explode = style === 'form' } = part.value;
    return {
      ...common,
      // These two put punctuation around the value, and are not read.
      schema: style === 'matrix' || style === 'label' ? undefined : childOf(part, 'schema'),
      separator: place === 'query' && explode ? undefined : (SEPARATORS[`${style}`] ?? ','),
      style: style === 'deepObject' ? style : 'plain',
    };
  }
}
