import ts from 'typescript';
import { addTo } from './look-ups';
import { assignmentTo, type Callable, type Invocation, isCallable, nameOf, unwrapped } from './syntax';

/** The app's own files, and what refers to what in them. */
export class Sources {
  readonly checker: ts.TypeChecker;
  readonly calls: ts.CallExpression[] = [];
  readonly creations: ts.NewExpression[] = [];
  readonly assertions: ts.AssertionExpression[] = [];
  readonly classes: ts.ClassLikeDeclaration[] = [];
  readonly imports: ts.ImportDeclaration[] = [];
  readonly files: ReadonlySet<ts.SourceFile>;
  readonly #program: ts.Program;
  readonly #named = new Map<string, ts.MemberName[]>();
  readonly #uses = new Map<string, Map<ts.Node, ts.Node[]>>();
  readonly #packagesByName = new Map<string, string | undefined>();
  #packages?: readonly string[];
  #subclasses?: Map<ts.Node, ts.ClassLikeDeclaration[]>;

  constructor(program: ts.Program) {
    this.#program = program;
    // Making the checker also gives each node its parent.
    this.checker = program.getTypeChecker();
    const files = program.getSourceFiles().filter((file) => !this.isForeign(file) && isOfTheApp(file));
    this.files = new Set(files.sort((a, b) => (a.fileName < b.fileName ? -1 : 1)));
    for (const file of this.files) this.#index(file);
  }

  isOwn(node: ts.Node): boolean {
    return this.files.has(node.getSourceFile());
  }

  /** Whether it is of a package or of the platform. */
  isForeign(node: ts.Node): boolean {
    const file = node.getSourceFile();
    return file.fileName.includes('/node_modules/') || this.#program.isSourceFileDefaultLibrary(file);
  }

  named(name: string): readonly ts.MemberName[] {
    return this.#named.get(name) ?? [];
  }

  /** Of a function with overloads, it gives the one with the body. */
  declarationOf(node: ts.Node): ts.Declaration | undefined {
    const declarations = this.#declarationsOf(unwrapped(node));
    return declarations.find(isCallable) ?? declarations.find((each) => !ts.isInterfaceDeclaration(each));
  }

  /** The package that a name is imported from, and what that calls it. Its types need not be installed. */
  importOf(node: ts.Node): { readonly from: string; readonly name: string } | undefined {
    const inner = unwrapped(node);
    if (ts.isPropertyAccessExpression(inner)) {
      const whole = this.importOf(inner.expression);
      return whole && /^(\*|default)$/.test(whole.name) ? { ...whole, name: inner.name.text } : undefined;
    }
    const declared = ts.isIdentifier(inner) ? this.checker.getSymbolAtLocation(inner)?.declarations?.[0] : undefined;
    const statement = declared && ts.findAncestor(declared, ts.isImportDeclaration);
    if (!declared || !statement) return undefined;
    const from = specifierOf(statement);
    if (ts.isImportSpecifier(declared)) return { from, name: (declared.propertyName ?? declared.name).text };
    return { from, name: ts.isNamespaceImport(declared) ? '*' : 'default' };
  }

  /** What object literals give a property of this name, and what is assigned to one. */
  settingsNamed(name: string): ts.Expression[] {
    return this.named(name).flatMap((each) => {
      const { parent } = each;
      if (ts.isShorthandPropertyAssignment(parent)) return parent.name;
      if (ts.isPropertyAssignment(parent) && parent.name === each) return parent.initializer;
      return (ts.isPropertyAccessExpression(parent) && parent.name === each && assignmentTo(parent)?.right) || [];
    });
  }

  /** The expressions that refer to it, such as `url` or `this.url`, in the order written. */
  usesOf(declaration: ts.NamedDeclaration): readonly ts.Node[] {
    const name = nameOf(declaration) ?? '';
    // To tell what a property refers to, the compiler has to work out a type. A local name needs none of those.
    const isLocal = isLocalVariable(declaration);
    const key = `${isLocal}:${name}`;
    const uses = this.#uses.get(key) ?? this.#usesByDeclaration(name, isLocal);
    this.#uses.set(key, uses);
    return uses.get(declaration) ?? [];
  }

  /** The first of the packages that the app imports which has such a name. */
  importedPackage(names: RegExp): string | undefined {
    this.#packages ??= [...new Set(this.imports.map(specifierOf))].filter((specifier) => !specifier.startsWith('.'));
    if (!this.#packagesByName.has(names.source))
      this.#packagesByName.set(
        names.source,
        this.#packages.find((specifier) => names.test(specifier)),
      );
    return this.#packagesByName.get(names.source);
  }

  callsOf(callable: Callable): Invocation[] {
    const isAnonymous = ts.isArrowFunction(callable) || ts.isFunctionExpression(callable);
    return this.invocationsOf(isAnonymous ? (callable.parent as ts.NamedDeclaration) : callable);
  }

  /** The calls of a function, or the `new` expressions of a class. */
  invocationsOf(declaration: ts.NamedDeclaration): Invocation[] {
    return this.usesOf(declaration).flatMap((use) =>
      ts.isCallOrNewExpression(use.parent) && use.parent.expression === use ? use.parent : [],
    );
  }

  /** A class and those of the app that it extends, itself first. */
  lineageOf(start: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    const lineage = [start];
    for (const each of lineage) {
      const extended = extendedBy(each);
      const base = extended && this.declarationOf(extended.expression);
      if (base && ts.isClassLike(base) && this.isOwn(base) && !lineage.includes(base)) lineage.push(base);
    }
    return lineage;
  }

  subclassesOf(base: ts.ClassLikeDeclaration): readonly ts.ClassLikeDeclaration[] {
    if (!this.#subclasses) {
      this.#subclasses = new Map();
      for (const each of this.classes)
        for (const ancestor of this.lineageOf(each).slice(1)) addTo(this.#subclasses, ancestor, each);
    }
    return this.#subclasses.get(base) ?? [];
  }

  #usesByDeclaration(text: string, isLocal: boolean): Map<ts.Node, ts.Node[]> {
    const uses = new Map<ts.Node, ts.Node[]>();
    for (const name of this.named(text)) {
      const isProperty = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
      if (isLocal && isProperty) continue;
      for (const declaration of this.#declarationsOf(name)) {
        if ((declaration as ts.NamedDeclaration).name !== name)
          addTo(uses, declaration, isProperty ? name.parent : name);
      }
    }
    return uses;
  }

  #declarationsOf(node: ts.Node): readonly ts.Declaration[] {
    const { checker } = this;
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(ts.isElementAccessExpression(node) ? node.argumentExpression : node);
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return (isAlias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? [];
  }

  #index(node: ts.Node): void {
    if (ts.isImportDeclaration(node)) return void this.imports.push(node);
    if (ts.isExportDeclaration(node)) return;
    if (ts.isCallExpression(node)) this.calls.push(node);
    if (ts.isNewExpression(node)) this.creations.push(node);
    if (ts.isAssertionExpression(node)) this.assertions.push(node);
    if (ts.isClassLike(node)) this.classes.push(node);
    if (ts.isMemberName(node)) addTo(this.#named, node.text, node);
    ts.forEachChild(node, (child) => this.#index(child));
  }
}

export function specifierOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return nameOf(moduleSpecifier) ?? '';
}

function isLocalVariable(node: ts.Node): boolean {
  const isParameter = ts.isParameter(node) && !ts.isParameterPropertyDeclaration(node, node.parent);
  const isVariable = isParameter || ts.isVariableDeclaration(node) || ts.isBindingElement(node);
  return isVariable && !!ts.findAncestor(node.parent, ts.isFunctionLike);
}

export function extendedBy({ heritageClauses }: ts.ClassLikeDeclaration): ts.ExpressionWithTypeArguments | undefined {
  return heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
}

/** Specs, stories and the mocks themselves say nothing of what the app asks for. */
function isOfTheApp(file: ts.SourceFile): boolean {
  const isOfMocks = file.statements
    .filter(ts.isImportDeclaration)
    .some((each) => /^ngx-mock-api(\/|$)/.test(specifierOf(each)));
  return !file.isDeclarationFile && !isOfMocks && !/\.(spec|test|stories|cy)\.[cm]?tsx?$/.test(file.fileName);
}
