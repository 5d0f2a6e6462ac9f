import type * as Compiler from '@angular/compiler';
import ts from 'typescript';
import { nodesInside, type Template } from '../code/templates';
import { Reads } from './reads';
import type { Forms } from './forms';
import type { Receivers } from './receivers';
import { controlsInTemplate } from './template-controls';
import {
  type AngularCompiler,
  type Locals,
  NOTHING_KNOWN,
  type TemplateValue,
  type TemplateValues,
} from './template-values';
import type { Note, Origin, Use } from './use';

/** What the templates of one app tell, and where that goes. */
export interface TemplateFindings {
  readonly note: Note;
  readonly receivers: Receivers;
  readonly forms: Forms;
  /** Whether each property that a template reads is also tested for being there. */
  readonly isTested: Map<Origin, boolean>;
  /** Set once an `<img>` is seen whose address the app puts together. */
  buildsPictureUrls: boolean;
}

const PIPES = [
  [/^(date|time_?ago|am[A-Z]\w+|dfns\w+|translocoDate)$/i, 'date'],
  [/^(currency|number|percent)$/, 'number'],
] as const;
/** Angular's own `<youtube-player>` throws for any other. */
const VIDEO_ID: Use = { kind: 'validated', limits: { pattern: '^[A-Za-z0-9]{11}$' } };
/** The inputs by which the tables of Material, PrimeNG, NG-ZORRO and ngx-datatable get their rows. */
const ROW_INPUTS = ['dataSource', 'value', 'nzData', 'rows'];
/** The local that holds the rows of the table around a node. No template can name it. */
const TABLE_ROWS = '#rows';

/** Finds what one template takes its values for. */
export class TemplateUses {
  readonly #ng: AngularCompiler;
  readonly #values: TemplateValues;
  readonly #findings: TemplateFindings;

  constructor(ng: AngularCompiler, values: TemplateValues, findings: TemplateFindings) {
    this.#ng = ng;
    this.#values = values;
    this.#findings = findings;
  }

  read(template: Template): void {
    const { nodes } = this.#ng.parseTemplate(template.text, 'template.html');
    this.#readNodes(nodes, new Map());
    this.#findings.forms.add(controlsInTemplate(this.#ng, nodes, template.component));
  }

  /** `subject` is what the nearest `@switch` or `ngSwitch` switches on. */
  #readNodes(nodes: readonly object[], outer: Locals, subject?: TemplateValue): void {
    const locals = new Map(outer);
    for (const node of nodes) {
      if (node instanceof this.#ng.TmplAstLetDeclaration) locals.set(node.name, this.#values.of(node.value, locals));
      this.#readNode(node, locals, subject);
    }
  }

  #readNode(node: object, locals: Locals, subject?: TemplateValue): void {
    // A row's buttons hand it to the methods that edit and delete it.
    for (const { handler } of node instanceof this.#ng.TmplAstElement ? node.outputs : [])
      this.#readExpression(handler, locals);
    const bindings = this.#bindingsOf(node);
    for (const [name, ast] of bindings) {
      this.#readExpression(ast, locals);
      if (/^(@if|ngIf)$/.test(name)) this.#noteTest(ast, locals);
      if (/^(@case|ngSwitchCase)$/.test(name) && subject) this.#compare(subject, ast);
      if (/^(@switch|ngSwitch)$/.test(name)) subject = this.#values.of(ast, locals);
      if (node instanceof this.#ng.TmplAstElement) this.#readAttribute(node.name, name, ast, locals);
    }
    this.#readNodes(nodesInside(node), this.#localsInside(node, bindings, locals), subject);
  }

  /** The expressions of a node, each by the name of its attribute or block. */
  #bindingsOf(node: object): Map<string, Compiler.AST> {
    const ng = this.#ng;
    if (node instanceof ng.TmplAstBoundText || node instanceof ng.TmplAstLetDeclaration)
      return new Map([['', node.value]]);
    if (node instanceof ng.TmplAstElement || node instanceof ng.TmplAstTemplate) {
      const all = [...node.inputs, ...(node instanceof ng.TmplAstTemplate ? node.templateAttrs : [])];
      return new Map(
        all.flatMap((each) => (each instanceof ng.TmplAstBoundAttribute ? [[each.name, each.value]] : [])),
      );
    }
    const blocks = [
      [ng.TmplAstIfBlockBranch, '@if'],
      [ng.TmplAstForLoopBlock, '@for'],
      [ng.TmplAstSwitchBlock, '@switch'],
      [ng.TmplAstSwitchBlockCase, '@case'],
    ] as const;
    const name = blocks.find(([block]) => node instanceof block)?.[1];
    const { expression } = node as { readonly expression?: Compiler.AST | null };
    return new Map(name && expression ? [[name, expression]] : []);
  }

  #localsInside(node: object, bindings: ReadonlyMap<string, Compiler.AST>, outer: Locals): Locals {
    const ng = this.#ng;
    const valueOf = (name: string): TemplateValue => {
      const ast = bindings.get(name);
      return ast ? this.#values.of(ast, outer) : NOTHING_KNOWN;
    };
    const locals = new Map(outer);
    if (node instanceof ng.TmplAstForLoopBlock) locals.set(node.item.name, this.#values.itemOf(valueOf('@for')));
    if (node instanceof ng.TmplAstIfBlockBranch && node.expressionAlias)
      locals.set(node.expressionAlias.name, valueOf('@if'));
    const isTable = node instanceof ng.TmplAstElement && /table|data-?view/i.test(node.name);
    const rows = isTable ? ROW_INPUTS.find((name) => bindings.has(name)) : undefined;
    if (rows) locals.set(TABLE_ROWS, valueOf(rows));
    // The rows of NG-ZORRO's table come back as the `data` of its reference.
    const { reads } = rows ? valueOf(rows) : NOTHING_KNOWN;
    for (const { name } of isTable && reads ? node.references : [])
      locals.set(name, { origins: [], reads: reads && Reads.around('data', reads) });
    for (const { name, value } of node instanceof ng.TmplAstTemplate ? node.variables : []) {
      const isItem = /^(\$implicit|row)?$/.test(value);
      if (isItem && bindings.has('ngForOf')) locals.set(name, this.#values.itemOf(valueOf('ngForOf')));
      else if (isItem && !bindings.has('ngIf'))
        locals.set(name, { origins: [], reads: outer.get(TABLE_ROWS)?.reads?.item() });
      else locals.set(name, valueOf(value));
    }
    return locals;
  }

  #readAttribute(element: string, name: string, ast: Compiler.AST, locals: Locals): void {
    const value = this.#values.of(ast, locals);
    const { origins } = value;
    this.#findings.receivers.feedInput(element, name, value);
    if (element === 'youtube-player' && name === 'videoId') this.#findings.note(origins, VIDEO_ID);
    if (element !== 'img' || !/^(src|ngSrc)$/.test(name)) return;
    this.#findings.note(origins, { kind: 'picture' });
    const isOfARecord = (origin: Origin): boolean => typeof origin === 'string' || ts.isPropertySignature(origin);
    this.#findings.buildsPictureUrls ||= !origins.length || !origins.every(isOfARecord);
  }

  #readExpression(root: Compiler.AST, locals: Locals): void {
    const read = (ast: Compiler.AST): void => this.#readPart(ast, locals);
    class Reader extends this.#ng.RecursiveAstVisitor {
      override visit(ast: Compiler.AST): void {
        read(ast);
        ast.visit(this);
      }
    }
    new Reader().visit(root instanceof this.#ng.ASTWithSource ? root.ast : root);
  }

  #readPart(ast: Compiler.AST, locals: Locals): void {
    const ng = this.#ng;
    const { note, receivers, isTested } = this.#findings;
    const valueOf = (inner: Compiler.AST): TemplateValue => this.#values.of(inner, locals);
    const originsOf = (inner: Compiler.AST): readonly Origin[] => valueOf(inner).origins;
    // To work a value out is also to take note of what is read from it.
    const { origins } = valueOf(ast);
    if (ast instanceof ng.PropertyRead || ast instanceof ng.SafePropertyRead) {
      for (const origin of origins) isTested.set(origin, !!isTested.get(origin));
    } else if (ast instanceof ng.BindingPipe) {
      const isOwn = receivers.feedPipe(ast.name, valueOf(ast.exp));
      const kind = PIPES.find(([names]) => names.test(ast.name))?.[1];
      if (kind && !isOwn) note(originsOf(ast.exp), { kind });
    } else if (ast instanceof ng.Call) {
      receivers.feedCall(originsOf(ast.receiver), ast.args.map(valueOf));
    } else if (ast instanceof ng.Conditional) {
      this.#noteTest(ast.condition, locals);
    } else if (ast instanceof ng.KeyedRead || ast instanceof ng.SafeKeyedRead) {
      const text = this.#textOf(ast.key);
      if (text) note(originsOf(ast.receiver), { kind: 'has key', text });
    } else if (ast instanceof ng.Binary && /^[=!]==?$/.test(ast.operation)) {
      this.#compare(valueOf(ast.left), ast.right);
      this.#compare(valueOf(ast.right), ast.left);
    } else if (ast instanceof ng.Binary && /^data:image.*base64,$/.test(this.#textOf(ast.left) ?? '')) {
      note(originsOf(ast.right), { kind: 'picture in base64' });
    }
  }

  #noteTest(given: Compiler.AST, locals: Locals): void {
    const ng = this.#ng;
    const ast = given instanceof ng.ASTWithSource ? given.ast : given;
    if (ast instanceof ng.PrefixNot) return this.#noteTest(ast.expression, locals);
    if (ast instanceof ng.Binary && ast.operation === '&&')
      return [ast.left, ast.right].forEach((each) => this.#noteTest(each, locals));
    for (const origin of this.#values.of(ast, locals).origins) this.#findings.isTested.set(origin, true);
  }

  #compare({ origins, reads }: TemplateValue, other: Compiler.AST): void {
    const text = this.#textOf(other);
    if (!text) return;
    this.#findings.note(origins, { kind: 'compared', text });
    reads?.texts.add(text);
  }

  #textOf(given: Compiler.AST): string | undefined {
    const ast = given instanceof this.#ng.ASTWithSource ? given.ast : given;
    return ast instanceof this.#ng.LiteralPrimitive && typeof ast.value === 'string' ? ast.value : undefined;
  }
}
