// The expressions that hold a value, and the parts of one.
import ts from 'typescript';
import { isFallback, nameOf } from '../code/syntax';
import { Reads } from '../uses/reads';

/** Whether the parent may have this value itself, as `rows ?? []` may. */
export function isBranchOf(parent: ts.Node, node: ts.Node): boolean {
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  return isFallback(parent);
}

export function isValueOfMember(parent: ts.Node): parent is ts.ObjectLiteralElement {
  return ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) || ts.isSpreadAssignment(parent);
}

export function partAt(index: number, reads: Reads): Reads {
  return reads.properties.get(`${index}`) ?? reads.item();
}

/** The literal that has the value as one of its members. */
export function objectAround(member: ts.ObjectLiteralElement, reads: Reads): Reads {
  const object = new Reads(ts.isSpreadAssignment(member) ? reads : undefined);
  object.isBuilt = true;
  for (const each of (member.parent as ts.ObjectLiteralExpression).properties) {
    if (each.name) object.properties.set(nameOf(each) ?? '', each === member ? reads : new Reads());
  }
  return object;
}
