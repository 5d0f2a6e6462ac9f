import ts from 'typescript';
import { nameOf, receiverOf, unwrapped } from '../code/syntax';
import { isText, isUnknown, PLACEHOLDER, type Scope, unknown, type Value } from './value';

const MOST_TEXTS = 48;
const LONGEST_TEXT = 4000;
/** A placeholder counts as one, so that none is cut in two. */
const CHARACTER = new RegExp(`${PLACEHOLDER.source}|.`, 'gsu');

/** What an expression may be as a part of a text. Where that is not certain, it is one hole. */
export function textsOf(node: ts.Node, scope: Scope, values = scope.valuesOf(node)): string[] {
  const inner = unwrapped(node);
  // A number or an empty field is what a form or a route has yet to fill in.
  const isField = ts.isPropertyAccessExpression(inner) || ts.isCallExpression(inner);
  const present = values.filter((value) => value !== undefined && value !== null);
  const isBlank = isField && present.every((value) => value === '');
  if (present.length && present.every(isText) && !isBlank) return present;
  const unknowns = present.filter(isUnknown);
  const usually = present.filter((value) => typeof value !== 'object').map(String);
  const own = unknown({ node, scope }, nameOf(inner));
  return [scope.app.holes.add({ unknowns: unknowns.length ? unknowns : [own], usually })];
}

/** Each way to put one of every list after the other. */
export function joined(parts: readonly (readonly string[])[]): string[] {
  return parts.reduce<string[]>(
    (starts, ends) =>
      starts.flatMap((start) => ends.map((end) => (start + end).slice(0, LONGEST_TEXT))).slice(0, MOST_TEXTS),
    [''],
  );
}

/** What a method of strings, arrays or patterns gives, or `undefined` for any other call. */
export function textMethodResult(call: ts.CallExpression, scope: Scope): Value[] | undefined {
  const [receiver, method] = [receiverOf(call), nameOf(call.expression) ?? ''];
  const [first, second] = call.arguments;
  if (!receiver) return undefined;
  if (method === 'join') return joinResult(receiver, first ? scope.valuesOf(first)[0] : ',', scope);
  const pattern = method === 'test' && first ? patternOf(receiver, scope) : undefined;
  if (pattern instanceof RegExp) return tested(first, scope, (text) => pattern.test(text));
  if (
    !/^(concat|replace(All)?|trim|to(Lower|Upper)Case|(starts|ends)With|includes|indexOf|match|slice|substr(ing)?)$/.test(
      method,
    )
  )
    return undefined;
  const values = scope.valuesOf(receiver);
  if (!values.some(isText) && method !== 'concat') return undefined;
  const texts = textsOf(receiver, scope);
  if (method === 'concat') return joined([texts, ...call.arguments.map((each) => textsOf(each, scope))]);
  if (method === 'trim') return texts.map((text) => text.trim());
  if (method === 'toLowerCase' || method === 'toUpperCase') return texts.map((text) => text[method]());
  if (/^(slice|substr)/.test(method)) return sliced(call, texts, scope);
  const sought = first && patternOf(first, scope);
  if (sought === undefined) return undefined;
  if (method === 'replace' || method === 'replaceAll') {
    const all = method === 'replaceAll' && typeof sought === 'string';
    const replacements = second && !ts.isFunctionLike(second) ? textsOf(second, scope) : [];
    const results = texts.flatMap((text) =>
      replacements.map((by) => (all ? text.replaceAll(sought, by) : text.replace(sought, by))),
    );
    return results.length ? results : texts;
  }
  if (method === 'match') return tested(receiver, scope, (text) => sought instanceof RegExp && sought.test(text));
  return tested(receiver, scope, (text) => text[method as 'startsWith' | 'indexOf'](`${sought}`));
}

/** The text or the regular expression that an argument certainly is. */
function patternOf(node: ts.Node, scope: Scope): string | RegExp | undefined {
  const [value, ...others] = scope.valuesOf(node);
  if (others.length) return undefined;
  if (isText(value)) return value;
  if (typeof value !== 'object' || !value || !ts.isRegularExpressionLiteral(value.node)) return undefined;
  const { text } = value.node;
  try {
    return new RegExp(text.slice(1, text.lastIndexOf('/')), text.slice(text.lastIndexOf('/') + 1));
  } catch {
    return undefined;
  }
}

/** Nothing can be said of a text whose start is unknown. */
function tested(node: ts.Node, scope: Scope, test: (text: string) => Value): Value[] {
  return scope
    .valuesOf(node)
    .map((value) => (isText(value) && value.search(PLACEHOLDER) !== 0 ? test(value) : unknown({ node, scope })));
}

function sliced(call: ts.CallExpression, texts: readonly string[], scope: Scope): Value[] | undefined {
  const bounds = call.arguments.flatMap((each) => scope.valuesOf(each));
  // To cut the last "&" off a query leaves the request what it is.
  const isTrimmedQuery = bounds[0] === 0 && texts.every((text) => /\?(.*&)?$/s.test(text));
  if (isTrimmedQuery) return [...texts];
  if (bounds.length !== call.arguments.length || !bounds.every((bound) => typeof bound === 'number')) return undefined;
  return texts.map((text) => (text.match(CHARACTER) ?? []).slice(...bounds).join(''));
}

function joinResult(list: ts.Node, separator: Value, scope: Scope): Value[] | undefined {
  const inner = unwrapped(list);
  const filtered = ts.isCallExpression(inner) && nameOf(inner.expression) === 'filter' ? receiverOf(inner) : undefined;
  const [array, ...others] = scope.valuesOf(filtered ?? list);
  if (others.length || !isText(separator) || typeof array !== 'object' || !array) return undefined;
  if (!ts.isArrayLiteralExpression(array.node) || array.node.elements.some(ts.isSpreadElement)) return undefined;
  const elements = array.node.elements.filter((each) => !filtered || array.scope.valuesOf(each).some(Boolean));
  if (!elements.length) return undefined;
  return joined(elements.flatMap((each) => [[separator], textsOf(each, array.scope)]).slice(1));
}
