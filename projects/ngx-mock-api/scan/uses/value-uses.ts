import { reasonOf } from 'ngx-mock-api/internal';
import { isDate } from 'ngx-mock-api/internal/conventions';
import { createRequire } from 'node:module';
import ts from 'typescript';
import { addTo } from '../code/look-ups';
import type { Sources } from '../code/sources';
import { isWrapping, nameOf } from '../code/syntax';
import { templatesOf } from '../code/templates';
import { TemplateReads } from './reads';
import { CodeUses } from './code-uses';
import { Flow } from './flow';
import { formGroupsIn } from './form-groups';
import { Forms } from './forms';
import { Receivers } from './receivers';
import { type TemplateFindings, TemplateUses } from './template-uses';
import { type AngularCompiler, TemplateValues } from './template-values';
import type { Origin, Use } from './use';

/** Too many types have a property of such a name for it to count where its owner is not known. */
const COMMON_NAME = /^(value|data|name|text|url|src|label|title|key|id|type|content|body|message|result)$/;
const FEWEST_OF_A_MIX = 6;
const LANGUAGE_SETTINGS = ['defaultLanguage', 'defaultLang', 'fallbackLang'];

/** What an app does with each property, in its code and in its templates. */
export class ValueUses {
  /** Why not all templates could be read. */
  readonly failure?: string;
  readonly templateReads = new TemplateReads();
  readonly #sources: Sources;
  readonly #uses = new Map<Origin, Use[]>();
  readonly #templates: TemplateFindings;
  readonly #forms = new Forms();

  /** `from` is a file of the app, whose own Angular compiler parses the templates. */
  constructor(sources: Sources, from: string) {
    this.#sources = sources;
    const flow = new Flow(sources);
    const found: [readonly Origin[], Use][] = [];
    const note = (origins: readonly Origin[], use: Use): void => void found.push([origins, use]);
    const receivers = new Receivers(sources, flow);
    this.#templates = { note, receivers, forms: this.#forms, isTested: new Map(), buildsPictureUrls: false };

    try {
      for (const template of templatesOf(sources)) {
        const ng = createRequire(from)('@angular/compiler') as AngularCompiler;
        const values = new TemplateValues(ng, sources, this.templateReads, template.component);
        new TemplateUses(ng, values, this.#templates).read(template);
      }
    } catch (error) {
      this.failure = reasonOf(error).split('\n')[0];
    }
    for (const form of formGroupsIn(sources)) this.#forms.add(form);
    const code = new CodeUses(sources, flow, note);
    for (const file of sources.files) code.read(file);
    // Only now is all known that a template hands on.
    for (const [origins, use] of found) {
      const traced = [...flow.traced(origins)];
      const meant =
        use.kind === 'date' && showsAnything(traced) ? [...origins, ...traced.filter(isNamedAsADate)] : traced;
      for (const origin of meant) addTo(this.#uses, origin, use);
    }
  }

  get buildsPictureUrls(): boolean {
    return this.#templates.buildsPictureUrls;
  }

  get showsPictures(): boolean {
    return [...this.#uses.values()].some((uses) => uses.some(({ kind }) => kind === 'picture'));
  }

  /** One that the app surely has a translation for. */
  get language(): string {
    const given = LANGUAGE_SETTINGS.flatMap((name) => this.#sources.settingsNamed(name));
    return given.find(ts.isStringLiteralLike)?.text ?? 'en';
  }

  of({ name, declarations = [] }: ts.Symbol): Use[] {
    const own = declarations.flatMap((each) => this.#uses.get(each) ?? []);
    const controls = declarations.flatMap((each) => this.#forms.controlsFor(name, each.parent));
    const inForms = controls.flatMap(({ choices, limits }): Use[] => [
      { kind: 'validated', limits },
      ...choices.map((text): Use => ({ kind: 'offered', text })),
    ]);
    return [...own, ...inForms, ...this.ofAnyNamed(name)];
  }

  /** Those of a property whose owner has no type. */
  ofAnyNamed(name: string): Use[] {
    return COMMON_NAME.test(name) ? [] : (this.#uses.get(name) ?? []).filter((use) => !('text' in use));
  }

  /** Whether the app reads an optional property, and nowhere asks whether it is there. */
  isNeeded({ declarations = [] }: ts.Symbol): boolean {
    const tests = [
      ...declarations.flatMap((each) => this.#sources.usesOf(each)).map(isTest),
      ...declarations.flatMap((each) => this.#templates.isTested.get(each) ?? []),
    ];
    return tests.length > 0 && !tests.includes(true);
  }
}

/** A component that formats any value has a branch for dates, and most of what it is given is none. */
function showsAnything(origins: readonly Origin[]): boolean {
  const properties = origins.filter((origin) => typeof origin === 'string' || ts.isPropertySignature(origin));
  return properties.length >= FEWEST_OF_A_MIX && properties.filter(isNamedAsADate).length * 2 < properties.length;
}

function isNamedAsADate(origin: Origin): boolean {
  return isDate(typeof origin === 'string' ? origin : (nameOf(origin) ?? ''));
}

function isTest(node: ts.Node): boolean {
  const { parent } = node;
  if (isWrapping(parent)) return isTest(parent);
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  const isConjunction =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  return ts.isIfStatement(parent) || (isConjunction && (parent.left === node || isTest(parent)));
}
