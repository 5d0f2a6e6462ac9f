/*
 * An edit is safe if, with the empty list that production has, the app gets exactly what it got before. So an edit only
 * adds to the end of a list that is there, or adds a property that is certain to be missing. Anything else is left alone.
 */
import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { calleeOf, MOST_HOPS, valueOf } from './source-files';

/** Text to put in a file, given the spread of the list. Nothing is ever taken out. */
export interface Edit {
  readonly file: ts.SourceFile;
  readonly insertions: (spread: string) => readonly (readonly [position: number, text: string])[];
}

export function editForStandalone(tree: Tree, bootstrap: ts.CallExpression): Edit | undefined {
  const [component, config] = bootstrap.arguments;
  if (config) return editForConfig(tree, config);
  return component && !ts.isSpreadElement(component) ? append(bootstrap, bootstrap.arguments, asConfig) : undefined;
}

export function editForModule(tree: Tree, bootstrap: ts.CallExpression): Edit | undefined {
  const module = bootstrap.arguments[0] && valueOf(tree, bootstrap.arguments[0]);
  const decorators = module && ts.isClassDeclaration(module) ? (ts.getDecorators(module) ?? []) : [];
  const calls = decorators.map(({ expression }) => expression).filter(ts.isCallExpression);
  const metadata = calls.find((call) => calleeOf(call) === 'NgModule')?.arguments[0];
  if (!metadata || !ts.isObjectLiteralExpression(metadata)) return undefined;
  const member = decidingMember(metadata, 'imports');
  if (!member) return append(metadata, metadata.properties, (spread) => `imports: [${spread}]`);
  const list = nameOf(member) === 'imports' && ts.isPropertyAssignment(member) ? member.initializer : undefined;
  return list && ts.isArrayLiteralExpression(list) ? append(list, list.elements) : undefined;
}

function editForConfig(tree: Tree, expression: ts.Expression, depth = 0): Edit | undefined {
  const config = valueOf(tree, expression);
  if (depth > MOST_HOPS) return undefined;
  if (ts.isCallExpression(config) && calleeOf(config) === 'mergeApplicationConfig') {
    // The first is usually the one that the server shares.
    const inFirst = config.arguments[0] && editForConfig(tree, config.arguments[0], depth + 1);
    return inFirst ?? append(config, config.arguments, asConfig);
  }
  if (!ts.isObjectLiteralExpression(config)) return undefined;
  const member = decidingMember(config, 'providers');
  // What is spread into another config must not gain a property, which could replace that of the other.
  if (!member) return depth ? undefined : append(config, config.properties, (spread) => `providers: [${spread}]`);
  if (ts.isSpreadAssignment(member)) return editForConfig(tree, member.expression, depth + 1);
  if (nameOf(member) !== 'providers') return undefined;
  const file = config.getSourceFile();
  if (ts.isShorthandPropertyAssignment(member)) {
    return { file, insertions: (spread) => [[member.end, `: [...providers, ${spread}]`]] };
  }
  if (!ts.isPropertyAssignment(member)) return undefined;
  const list = member.initializer;
  if (ts.isArrayLiteralExpression(list)) return append(list, list.elements);
  return {
    file,
    insertions: (spread) => [
      [list.getStart(), '[...'],
      [list.end, `, ${spread}]`],
    ],
  };
}

/** The last property that gives, or may give, this name its value. */
function decidingMember(
  { properties }: ts.ObjectLiteralExpression,
  name: string,
): ts.ObjectLiteralElementLike | undefined {
  return [...properties].reverse().find((member) => [name, undefined].includes(nameOf(member)));
}

/** `undefined` for a spread or a computed name. */
function nameOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  return name && !ts.isComputedPropertyName(name) ? name.text : undefined;
}

function asConfig(spread: string): string {
  return `{ providers: [${spread}] }`;
}

/** Adds an item to a list of any kind, in the layout of its last one. */
function append(list: ts.Node, items: ts.NodeArray<ts.Node>, itemFor = (spread: string): string => spread): Edit {
  const file = list.getSourceFile();
  const last = items.at(-1);
  if (!last) return { file, insertions: (spread) => [[items.pos, itemFor(spread)]] };
  const gap = /\r?\n[ \t]*$/.exec(file.text.slice(last.pos, last.getStart()))?.[0] ?? ' ';
  const afterComma = items.hasTrailingComma ? items.end : last.end;
  // A comment at the end of the line stays with the item that it is about.
  const comment = gap === ' ' ? undefined : ts.getTrailingCommentRanges(file.text, afterComma)?.at(-1);
  return {
    file,
    insertions: (spread) => [
      [last.end, items.hasTrailingComma ? '' : ','],
      [comment?.end ?? afterComma, gap + itemFor(spread) + (items.hasTrailingComma ? ',' : '')],
    ],
  };
}
