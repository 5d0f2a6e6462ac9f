import ts from 'typescript';
import type { Sources } from '../code/sources';
import { enclosingFunction, type Invocation, isCallable, nameOf, receiverOf, unwrapped } from '../code/syntax';
import type { Flow } from './flow';
import type { Note, Use } from './use';

/** Functions that take their first argument for one thing, by the end of their name as it is written. */
const TAKERS: readonly (readonly [callee: RegExp, kind: 'date' | 'number' | 'language' | 'json'])[] = [
  [/^(Date(\.parse)?|(dayjs|moment)(\.utc)?|DateTime\.fromISO|parseISO|formatDate|formatDistance\w*)$/, 'date'],
  [/datePipe\.transform$/i, 'date'],
  [/(translat|transloco|i18n)\w*\.(use|setActiveLang|changeLanguage)$/i, 'language'],
  [/^(Number\.)?parseFloat$|(currency|decimal)Pipe\.transform$/i, 'number'],
  [/^JSON\.parse$/, 'json'],
];

const { SyntaxKind: Kind } = ts;
const EQUALITIES = [
  Kind.EqualsEqualsEqualsToken,
  Kind.EqualsEqualsToken,
  Kind.ExclamationEqualsEqualsToken,
  Kind.ExclamationEqualsToken,
];

/** Finds what the app's TypeScript takes its values for. */
export class CodeUses {
  readonly #sources: Sources;
  readonly #flow: Flow;
  readonly #note: Note;

  constructor(sources: Sources, flow: Flow, note: Note) {
    this.#sources = sources;
    this.#flow = flow;
    this.#note = note;
  }

  read(node: ts.Node): void {
    if (ts.isCallOrNewExpression(node)) this.#readCall(node);
    else if (ts.isBinaryExpression(node)) this.#readOperation(node);
    else if (ts.isElementAccessExpression(node)) this.#readLookUp(node);
    else if (ts.isCaseClause(node)) this.#compare(node.parent.parent.expression, node.expression, 'compared');
    else if (ts.isTemplateSpan(node) && /^T\d\d:/.test(node.literal.text)) this.#use(node.expression, { kind: 'day' });
    ts.forEachChild(node, (child) => this.read(child));
  }

  #readCall(call: Invocation): void {
    const [first, second] = call.arguments ?? [];
    const isYear = ts.isNewExpression(call) && !!second;
    if (!first || isYear) return;
    const callee = shortNameOf(call);
    const kind = TAKERS.find(([names]) => names.test(callee))?.[1];
    if (kind && !this.#isOwn(call))
      return this.#use(first, kind === 'json' ? { kind, parsed: this.#typeExpectedOf(call) } : { kind });
    const list = nameOf(call.expression) === 'includes' ? receiverOf(call) : undefined;
    // As in `features.includes('export')` and `hasFeature(features, 'export')`.
    const [holder, item] = /^has[A-Z]/.test(nameOf(call.expression) ?? '') ? [first, second] : [list, first];
    for (const text of holder && item ? this.#textsOf(item, false) : [])
      this.#use(holder ?? first, { kind: 'has item', text });
    const literal = list && unwrapped(list);
    if (literal && ts.isArrayLiteralExpression(literal))
      for (const element of literal.elements) this.#compare(first, element, 'compared');
  }

  #readOperation(node: ts.BinaryExpression): void {
    const { left, operatorToken, right } = node;
    if (EQUALITIES.includes(operatorToken.kind)) {
      const kind = isInFind(node) ? 'finds a row' : 'compared';
      if (!this.#compare(left, right, kind)) this.#compare(right, left, kind);
    } else if (operatorToken.kind === Kind.PlusToken) {
      if (ts.isStringLiteralLike(right) && /^T\d\d:/.test(right.text)) this.#use(left, { kind: 'day' });
      if (ts.isStringLiteralLike(left) && /^data:image.*base64,$/.test(left.text))
        this.#use(right, { kind: 'picture in base64' });
    }
  }

  /** `labels['title']` needs that key, and `COLOURS[order.status]` one of the table's. */
  #readLookUp({ expression, argumentExpression: key }: ts.ElementAccessExpression): void {
    if (ts.isStringLiteralLike(key)) return this.#use(expression, { kind: 'has key', text: key.text });
    if (ts.isNumericLiteral(key)) return;
    const declaration = this.#sources.declarationOf(expression);
    const initializer = declaration && ts.hasOnlyExpressionInitializer(declaration) && declaration.initializer;
    const table = initializer && unwrapped(initializer);
    for (const entry of table && ts.isObjectLiteralExpression(table) ? table.properties : []) {
      const text = nameOf(entry);
      if (text) this.#use(key, { kind: 'compared', text });
    }
  }

  /** Says whether `other` is a known text. */
  #compare(value: ts.Node, other: ts.Node, kind: 'compared' | 'finds a row'): boolean {
    for (const text of this.#textsOf(other, kind === 'finds a row')) this.#use(value, { kind, text });
    return ts.isStringLiteralLike(other);
  }

  /** A literal or a constant. A look-up is often in a method of its own, whose callers name the key. */
  #textsOf(node: ts.Node, asksCallers: boolean): string[] {
    if (ts.isStringLiteralLike(node)) return node.text ? [node.text] : [];
    const declaration = mayBeConstant(node) || asksCallers ? this.#sources.declarationOf(node) : undefined;
    if (!declaration) return [];
    if (!ts.isParameter(declaration)) {
      const initializer = ts.hasOnlyExpressionInitializer(declaration) ? declaration.initializer : undefined;
      return initializer && ts.isStringLiteralLike(initializer) ? this.#textsOf(initializer, false) : [];
    }
    const callable = enclosingFunction(declaration);
    const at = callable?.parameters.indexOf(declaration) ?? 0;
    const given = callable ? this.#sources.callsOf(callable).flatMap((call) => call.arguments?.[at] ?? []) : [];
    return asksCallers ? given.flatMap((argument) => this.#textsOf(argument, false)) : [];
  }

  /** The app's own `formatDistance` may be one of metres. What it does is read where it is written. */
  #isOwn({ expression }: Invocation): boolean {
    const declaration = this.#sources.declarationOf(expression);
    const value = declaration && ts.hasOnlyExpressionInitializer(declaration) ? declaration.initializer : declaration;
    return !!value && isCallable(value) && this.#sources.isOwn(value);
  }

  #typeExpectedOf(call: Invocation): ts.Type | undefined {
    return this.#sources.checker.getContextualType(call);
  }

  #use(value: ts.Node, use: Use): void {
    this.#note(this.#flow.originsOf(value), use);
  }
}

/** The last two names of a callee: `translate.use` for `this.translate.use`. */
function shortNameOf(call: Invocation): string {
  const receiver = receiverOf(call);
  return [receiver && nameOf(receiver), nameOf(call.expression)].filter(Boolean).join('.');
}

/** By its spelling, or as a member of a table such as `permissions`. To look each name up would be slow. */
function mayBeConstant(node: ts.Node): boolean {
  return /^([A-Z]|\w+s\.\w+$)/.test(node.getText());
}

function isInFind(node: ts.BinaryExpression): boolean {
  const call = enclosingFunction(node)?.parent;
  return !!call && ts.isCallExpression(call) && /^find(Index)?$/.test(nameOf(call.expression) ?? '');
}
