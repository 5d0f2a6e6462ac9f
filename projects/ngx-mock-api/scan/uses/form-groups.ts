import ts from 'typescript';
import type { Sources } from '../code/sources';
import { nameOf } from '../code/syntax';
import type { Keywords } from './use';
import { type Control, limitFor } from './forms';

/** The controls of each reactive form that the app's code makes. */
export function formGroupsIn({ calls, creations }: Sources): Control[][] {
  return [...calls, ...creations]
    .filter((call) => /^(group|(Untyped)?FormGroup)$/.test(nameOf(call.expression) ?? ''))
    .flatMap((call) => call.arguments?.[0] ?? [])
    .filter(ts.isObjectLiteralExpression)
    .map(({ properties }) =>
      properties
        .filter(ts.isPropertyAssignment)
        .map((control) => ({ name: nameOf(control) ?? '', choices: [], limits: limitsIn(control.initializer) })),
    );
}

function limitsIn(node: ts.Node): Keywords {
  if (ts.isArrayLiteralExpression(node)) return Object.assign({}, ...node.elements.map(limitsIn));
  if (ts.isPropertyAssignment(node)) return nameOf(node) === 'validators' ? limitsIn(node.initializer) : {};
  if (ts.isObjectLiteralExpression(node)) return Object.assign({}, ...node.properties.map(limitsIn));
  if (!ts.isCallOrNewExpression(node)) return {};
  const given = node.arguments ?? [];
  const value = node.expression.getText().startsWith('Validators.') && given[0] && literalOf(given[0]);
  return value ? limitFor(nameOf(node.expression) ?? '', value) : Object.assign({}, ...given.map(limitsIn));
}

/** A pattern with flags has no place in a schema. */
function literalOf(node: ts.Node): string | Pick<RegExp, 'source'> | undefined {
  if (ts.isStringLiteralLike(node) || ts.isNumericLiteral(node)) return node.text;
  return ts.isRegularExpressionLiteral(node) && node.text.endsWith('/')
    ? { source: node.text.slice(1, -1) }
    : undefined;
}
