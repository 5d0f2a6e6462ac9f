import type { UnitTestTree } from '@angular-devkit/schematics/testing';
import { createRequire } from 'node:module';

// The built collection, as the CLI loads it.
const { SchematicTestRunner } = createRequire(import.meta.url)('@angular-devkit/schematics/testing');
const collection = `${process.cwd()}/dist/ngx-mock-api/schematics/collection.json`;
const runner = () => new SchematicTestRunner('ngx-mock-api', collection);

export async function workspace(...apps: object[]): Promise<UnitTestTree> {
  const generate = (name: string, options: object, tree?: UnitTestTree) =>
    runner().runExternalSchematic('@schematics/angular', name, options, tree);
  let tree = await generate('workspace', { name: 'shop', version: '21.0.0' });
  for (const app of apps) tree = await generate('application', { name: 'shop', projectRoot: '', ...app }, tree);
  return tree;
}

export async function add(before: UnitTestTree, options = {}) {
  const schematics = runner();
  const messages: string[] = [];
  schematics.logger.subscribe(({ message }: any) => messages.push(message));
  const tree: UnitTestTree = await schematics.runSchematic('ng-add', options, before);
  const json = (path: string) => tree.readJson(path) as any;
  return { tree, json, said: messages.join('\n'), targets: json('angular.json').projects.shop.architect };
}

export function editTargets(tree: UnitTestTree, change: (targets: any) => void) {
  const json = tree.readJson('angular.json') as any;
  change(json.projects.shop.architect);
  tree.overwrite('angular.json', JSON.stringify(json, null, 2));
}
