import type * as Compiler from '@angular/compiler';
import ts from 'typescript';
import type { Sources } from '../code/sources';
import type { Reads, TemplateReads } from './reads';
import type { Origin } from './use';

export type AngularCompiler = typeof Compiler;

/** What is known of an expression in a template. */
export interface TemplateValue {
  readonly type?: ts.Type;
  readonly origins: readonly Origin[];
  /** Where what is done with it is noted, for the case that it has no type. */
  readonly reads?: Reads;
}

/** A template's own variables. */
export type Locals = ReadonlyMap<string, TemplateValue>;

export const NOTHING_KNOWN: TemplateValue = { origins: [] };
const DEEPEST_TYPE_ARGUMENT = 3;
/** The members by which a resource, a subject or a table's data source gives what it holds. */
const HELD_VALUE = /^(value|data|filteredData)$/;

/** Works out the types of the expressions in one component's template. */
export class TemplateValues {
  readonly #ng: AngularCompiler;
  readonly #checker: ts.TypeChecker;
  readonly #component: ts.ClassLikeDeclaration;
  readonly #sources: Sources;
  readonly #reads: TemplateReads;
  #rowTypes?: ts.Type[];

  constructor(ng: AngularCompiler, sources: Sources, reads: TemplateReads, component: ts.ClassLikeDeclaration) {
    this.#ng = ng;
    this.#sources = sources;
    this.#checker = sources.checker;
    this.#reads = reads;
    this.#component = component;
  }

  of(ast: Compiler.AST, locals: Locals): TemplateValue {
    const ng = this.#ng;
    const of = (inner: Compiler.AST): TemplateValue => this.of(inner, locals);
    if (ast instanceof ng.ASTWithSource) return of(ast.ast);
    if (ast instanceof ng.PropertyRead || ast instanceof ng.SafePropertyRead) {
      if (!this.#isComponent(ast.receiver)) return this.#propertyOf(of(ast.receiver), ast.name);
      const component = { type: this.#checker.getTypeAtLocation(this.#component), origins: [] };
      return locals.get(ast.name) ?? this.#propertyOf(component, ast.name);
    }
    if (ast instanceof ng.Call || ast instanceof ng.SafeCall) {
      const { type, origins, reads } = of(ast.receiver);
      if (reads) reads.isCalled = true;
      const result = type?.getNonNullableType().getCallSignatures()[0]?.getReturnType();
      return { type: result, origins: ast.args.length ? [] : origins, reads };
    }
    if (ast instanceof ng.KeyedRead || ast instanceof ng.SafeKeyedRead) return this.#at(of(ast.receiver), ast.key);
    if (ast instanceof ng.BindingPipe) return this.#piped(of(ast.exp), ast.name);
    if (ast instanceof ng.Conditional) return either(of(ast.trueExp), of(ast.falseExp));
    if (ast instanceof ng.Binary && /^(\|\||\?\?)$/.test(ast.operation)) return either(of(ast.left), of(ast.right));
    if (ast instanceof ng.Interpolation) return isWhole(ast) ? of(ast.expressions[0]) : NOTHING_KNOWN;
    // Parentheses, which Angular 19 has no class for, and the assertion `!`.
    const isWrapping = 'expression' in ast && !(ast instanceof ng.PrefixNot);
    return isWrapping ? of(ast.expression as Compiler.AST) : NOTHING_KNOWN;
  }

  itemOf({ type, reads }: TemplateValue): TemplateValue {
    return { type: type?.getNonNullableType().getNumberIndexType(), origins: [], reads: reads?.item() };
  }

  /** Only a key that is written out tells a list from an object. */
  #at(owner: TemplateValue, key: Compiler.AST): TemplateValue {
    const written: unknown = key instanceof this.#ng.LiteralPrimitive ? key.value : undefined;
    const item = this.itemOf({ ...owner, reads: typeof written === 'number' ? owner.reads : undefined });
    return typeof written === 'string' ? { ...item, reads: owner.reads?.property(written) } : item;
  }

  /** From Angular 21 on, `this` is no implicit receiver. */
  #isComponent(receiver: Compiler.AST): boolean {
    return receiver instanceof this.#ng.ImplicitReceiver || receiver instanceof this.#ng.ThisReceiver;
  }

  #propertyOf({ type: owner, reads }: TemplateValue, name: string): TemplateValue {
    const isUntyped = !owner || owner.flags & ts.TypeFlags.Any;
    const owners = isUntyped ? this.#typesOfRows() : [owner.getNonNullableType()];
    const properties = owners.flatMap((each) => each.getProperty(name) ?? []);
    if (!properties.length) return { origins: isUntyped ? [name] : [], reads: reads?.property(name) };
    const type = this.#checker.getTypeOfSymbol(properties[0]);
    const origins = properties.flatMap(({ declarations = [] }) => declarations);
    const declared = isUntyped ? undefined : origins.at(0);
    if (declared && this.#sources.isOwn(declared)) return { type, origins, reads: this.#reads.of(declared) };
    return { type, origins, reads: declared && HELD_VALUE.test(name) ? reads : reads?.property(name) };
  }

  /** A pipe that is given a list, such as `slice`, gives a list of the same. */
  #piped(input: TemplateValue, pipe: string): TemplateValue {
    const type = input.type?.getNonNullableType();
    if (/^(async|ngrxPush)$/.test(pipe))
      return { ...input, type: (type as ts.TypeReference | undefined)?.typeArguments?.[0] };
    if (/^(currency|number|percent)$/.test(pipe)) input.reads?.takeFor('number');
    if (type && this.#checker.isArrayLikeType(type)) return input;
    return /^(slice|paginate)$/.test(pipe) ? { origins: [], reads: input.reads } : NOTHING_KNOWN;
  }

  /** A table's `let row` has no type, but it is one of those that the component has lists of. */
  #typesOfRows(): ts.Type[] {
    const argumentsIn = (type: ts.Type, depth: number): ts.Type[] => {
      const { typeArguments = [] } = type.getNonNullableType() as ts.TypeReference;
      return depth ? typeArguments.flatMap((each) => [each, ...argumentsIn(each, depth - 1)]) : [];
    };
    const fields = this.#component.members.filter(ts.isPropertyDeclaration);
    return (this.#rowTypes ??= fields
      .flatMap((field) => argumentsIn(this.#checker.getTypeAtLocation(field), DEEPEST_TYPE_ARGUMENT))
      .filter((type) => type.flags & ts.TypeFlags.Object && !(type as ts.TypeReference).typeArguments?.length));
  }
}

/** Whether it is `{{ value }}` and no more. */
function isWhole({ strings, expressions }: Compiler.Interpolation): boolean {
  return expressions.length === 1 && !strings.join('');
}

function either(one: TemplateValue, other: TemplateValue): TemplateValue {
  return { type: one.type ?? other.type, origins: [...one.origins, ...other.origins], reads: one.reads ?? other.reads };
}
