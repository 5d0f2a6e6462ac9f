import type { Rule } from '@angular-devkit/schematics';
import { printable } from 'ngx-mock-api/internal';
import { type Addition, additionsFor } from './additions';
import { findApp } from './app';
import { type BackendPlan, planBackend, type Planning, type SourceOptions } from './backend-plan';
import { addConfigurations } from './configurations';
import { featuresFor } from './features';
import { addScripts, checkCommandOf, saveAsDevDependency } from './manifest';
import { type MockFiles, placeMockFiles, writeMockFiles } from './mock-files';
import { planSignIn } from './sign-in-plan';
import { splitTypeScriptConfig } from './typescript-config';
import { wireList } from './wire-list';

export type AddOptions = SourceOptions & { readonly project?: string };

export function addMocks(options: AddOptions): Rule {
  return async (tree, context) => {
    const { logger } = context;
    const app = await findApp(tree, options.project);
    const files = placeMockFiles(tree, app);
    const planning = files.areWritten ? keep(files, options) : await planBackend(tree, app, options);
    const { plan, notes, scanned } = planning;
    const signIn = planSignIn(planning.signIn, plan?.kind === 'contract', files.mocks);
    const setting = { tree, app, mocksFile: files.mocks, hasUsers: !!signIn.plan };
    const additions = scanned ? additionsFor(scanned, setting) : [];
    const features = featuresFor(app, {
      needs: scanned?.needs,
      isRedirected: !!signIn.plan?.isRedirected,
      hasPanel: !!plan || !!signIn.plan || additions.length > 0,
    });
    const contents = { plan, signIn: signIn.plan, additions, features, forcesProdMode: scanned?.forcesProdMode };
    const imported = files.areWritten ? undefined : writeMockFiles(tree, app, files, contents);
    const needs = {
      tsConfig: imported && splitTypeScriptConfig(tree, app, files, imported),
      loaded: imported?.loaded ?? [],
      polyfill: !!scanned?.needs.polyfill,
    };
    const leftToDo = [
      ...wireList(tree, app, files),
      ...addConfigurations(tree, app, files, needs),
      ...forOtherFiles(plan, files),
      ...(signIn.leftToDo ? [signIn.leftToDo] : []),
    ];
    saveAsDevDependency(tree, context);
    const command = addScripts(tree, app, plan?.isScanned ? imported?.path : undefined);

    for (const note of notes) logger.info(`\n${printable(note)}`);
    for (const step of leftToDo) logger.warn(`\nLeft for you to do: ${step}`);
    if (plan && imported?.path) logger.info(`\n${whatIsMocked(plan, imported.path)}`);
    if (additions.length) logger.info(`\n${whatIsAdded(additions)}`);
    if (signIn.note) logger.info(`\n${signIn.note}`);
    const next =
      plan || additions.length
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

function whatIsMocked({ summary, file, isScanned }: BackendPlan, path: string): string {
  const mocked = `Mocked: ${summary}. Any other request to the API is refused.`;
  if (isScanned) return `${mocked} What the scan found is in ${path}.`;
  return file.path ? mocked : `${mocked} The build cannot import that file as it is, so it uses a copy, ${path}.`;
}

function whatIsAdded(additions: readonly Addition[]): string {
  return printable(`Mocked as well: ${additions.map(({ summary }) => summary).join('; ')}.`);
}
