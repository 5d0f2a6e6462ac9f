import { relative } from 'node:path';
import type ts from 'typescript';

/** A file as a report names it: from the workspace's folder, and the same on every system. */
export function fileNameOf(path: string, root: string): string {
  return relative(root, path).replaceAll('\\', '/');
}

/** Its file and line. */
export function placeOf(node: ts.Node, root: string): string {
  const file = node.getSourceFile();
  return `${fileNameOf(file.fileName, root)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}
