import ts from 'typescript';
import { type Callable, type Invocation, isCallable, nameOf, unwrapped } from './syntax';

/** The app's own files, and what refers to what in them. */
export class Sources {
  readonly checker: ts.TypeChecker;
  readonly calls: ts.CallExpression[] = [];
  readonly files: ReadonlySet<ts.SourceFile>;
  readonly #program: ts.Program;
  readonly #classes: ts.ClassLikeDeclaration[] = [];
  readonly #named = new Map<string, ts.MemberName[]>();
  readonly #uses = new Map<ts.Node, ts.Node[]>();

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

  /** The expressions that refer to it, such as `url` or `this.url`, in the order written. */
  usesOf(declaration: ts.NamedDeclaration): readonly ts.Node[] {
    const uses = this.#uses.get(declaration) ?? this.#findUses(declaration);
    this.#uses.set(declaration, uses);
    return uses;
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

  subclassesOf(base: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    return this.#classes.filter((each) => each !== base && extendedBy(each) && this.lineageOf(each).includes(base));
  }

  #findUses(declaration: ts.NamedDeclaration): ts.Node[] {
    const isLocal =
      !!ts.findAncestor(declaration.parent, ts.isFunctionLike) &&
      (ts.isVariableDeclaration(declaration) ||
        (ts.isParameter(declaration) && !ts.isParameterPropertyDeclaration(declaration, declaration.parent)));
    const file = declaration.getSourceFile();
    return this.named(nameOf(declaration) ?? '')
      .filter((name) => name !== declaration.name && (!isLocal || name.getSourceFile() === file))
      .filter((name) => this.#declarationsOf(name).includes(declaration))
      .map((name) => (ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name));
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
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
    if (ts.isCallExpression(node)) this.calls.push(node);
    if (ts.isClassLike(node)) this.#classes.push(node);
    if (ts.isMemberName(node) && !this.#named.get(node.text)?.push(node)) this.#named.set(node.text, [node]);
    ts.forEachChild(node, (child) => this.#index(child));
  }
}

export function extendedBy({ heritageClauses }: ts.ClassLikeDeclaration): ts.ExpressionWithTypeArguments | undefined {
  return heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
}

/** Specs, stories and the mocks themselves say nothing of what the app asks for. */
function isOfTheApp(file: ts.SourceFile): boolean {
  const isOfMocks = file.statements
    .filter(ts.isImportDeclaration)
    .some(({ moduleSpecifier }) => /^ngx-mock-api(\/|$)/.test(nameOf(moduleSpecifier) ?? ''));
  return !file.isDeclarationFile && !isOfMocks && !/\.(spec|test|stories|cy)\.[cm]?tsx?$/.test(file.fileName);
}
