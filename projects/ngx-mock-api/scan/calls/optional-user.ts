import ts from 'typescript';
import { enclosingFunction, isCallable } from '../code/syntax';
import type { Sources } from '../code/sources';

/** The calls by which an app asks, as it starts, whether anyone is signed in. */
const ASKS_FOR_THE_USER = /\/(refresh([-_]?token)?|me|current[-_]?user|session)\/?$/i;

/** Whether such a call's answer is tested with `if (user)`. Its server then says "nobody" by an empty answer, and not by a 401. */
export function mayAnswerNobody(path: string, call: ts.Node, sources: Sources): boolean {
  if (!ASKS_FOR_THE_USER.test(path)) return false;
  const around = enclosingFunction(call);
  const isTested = (node: ts.Node): boolean => {
    const parameter = isCallable(node) && node.parameters.at(0);
    if (parameter && sources.usesOf(parameter).some(({ parent }) => ts.isIfStatement(parent))) return true;
    return !!ts.forEachChild(node, isTested);
  };
  return [call, ...(around ? sources.callsOf(around) : [])].some((each) =>
    isTested(ts.findAncestor(each, ts.isStatement) ?? each),
  );
}
