import type { Rule } from '@angular-devkit/schematics';
import { findApp } from './app';
import { addConfigurations } from './configurations';
import { addScript, saveAsDevDependency } from './manifest';
import { writeMockFiles } from './mock-files';
import { wireList } from './wire-list';

export function ngAdd(options: { readonly project?: string }): Rule {
  return async (tree, context) => {
    const app = await findApp(tree, options.project);
    const files = writeMockFiles(tree, app);
    const leftToDo = [...wireList(tree, app, files), ...addConfigurations(tree, app, files)];
    saveAsDevDependency(tree, context);
    const command = addScript(tree, app);

    for (const step of leftToDo) context.logger.warn(`\nLeft for you to do: ${step}`);
    context.logger.info(`\nNext: write your mocks in ${files.mocks}, and run "${command}".\n`);
  };
}
