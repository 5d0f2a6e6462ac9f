import type { Rule } from '@angular-devkit/schematics';
import { findApp } from './app';
import { type BackendPlan, planBackend, type Planning, type SourceOptions } from './backend-plan';
import { addConfigurations } from './configurations';
import { addScript, checkCommandOf, saveAsDevDependency } from './manifest';
import { type Imported, type MockFiles, placeMockFiles, writeMockFiles } from './mock-files';
import { planSignIn } from './sign-in-plan';
import { splitTypeScriptConfig } from './typescript-config';
import { wireList } from './wire-list';

export type AddOptions = SourceOptions & { readonly project?: string };

export function addMocks(options: AddOptions): Rule {
  return async (tree, context) => {
    const { logger } = context;
    const app = await findApp(tree, options.project);
    const files = placeMockFiles(tree, app);
    const {
      plan,
      notes,
      signIn: found,
    } = files.areWritten ? keep(files, options) : await planBackend(tree, app, options);
    const signIn = planSignIn(found, app, plan?.kind === 'contract', files.mocks);
    const imported = files.areWritten ? undefined : writeMockFiles(tree, app, files, plan, signIn.plan);
    const tsConfig = files.areWritten ? undefined : splitTypeScriptConfig(tree, app, files, imported);
    const needs = { ...(tsConfig && { tsConfig }), ...(imported?.loaded && { loader: { [imported.loaded]: 'text' } }) };
    const leftToDo = [
      ...wireList(tree, app, files),
      ...addConfigurations(tree, app, files, needs),
      ...forOtherFiles(plan, files),
      ...(signIn.leftToDo ? [signIn.leftToDo] : []),
    ];
    saveAsDevDependency(tree, context);
    const command = addScript(tree, app);

    for (const note of notes) logger.info(`\n${note}`);
    for (const step of leftToDo) logger.warn(`\nLeft for you to do: ${step}`);
    if (plan && imported) logger.info(`\n${whatIsMocked(plan, imported, options)}`);
    if (signIn.note) logger.info(`\n${signIn.note}`);
    const next = plan
      ? `run "${command}". Routes of your own go in ${files.mocks}`
      : `write your mocks in ${files.mocks}, and run "${command}"`;
    logger.info(`\nNext: ${next}.`);
    logger.info(`To see which screens work, and why one does not, run "${checkCommandOf(app)}".\n`);
  };
}

function keep({ mocks }: MockFiles, { openapi, db }: SourceOptions): Planning {
  const given = openapi ?? db;
  return {
    notes: given === undefined ? [] : [`${mocks} is there already and stays as it is. Import ${given} in it yourself.`],
  };
}

function forOtherFiles(plan: BackendPlan | undefined, { mocks }: MockFiles): string[] {
  const hasSome = plan?.kind === 'contract' && /"\$ref":"(?!#|\w+:)/.test(JSON.stringify(plan.file.content));
  return hasSome
    ? [`The contract refers to other files. Give openApiBackend a "load" function for them in ${mocks}.`]
    : [];
}

function whatIsMocked({ summary, file }: BackendPlan, { path }: Imported, { openapi, db }: SourceOptions): string {
  const given = openapi ?? db;
  const source =
    given === undefined
      ? ` What the scan found is in ${path}.`
      : file.path
        ? ''
        : ` The build cannot import ${given} as it is, so it uses a copy, ${path}.`;
  return `Mocked: ${summary}. Any other request to the API is refused.${source}`;
}
