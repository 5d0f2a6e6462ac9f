import ts from 'typescript';
import type { Reading } from '../calls/read-calls';
import { settled } from '../calls/urls';
import { apiUrlsFor } from '../clients/request-object';
import { templatesOf } from '../code/templates';
import { PLACEHOLDER } from '../values/value';
import { policiesOfModules } from './abp-modules';

/** An app on the ABP Framework, which asks its server for the user, their rights and the texts before it starts. */
export interface AbpApp {
  /** Without a last slash. */
  readonly url: string;
  /** The permissions that the app's own code names, and those of the framework's screens. */
  readonly policies: readonly string[];
}

const IN_TEMPLATE = /(?:abpPermission|requiredPolicy)\]?="'?([^"']+)/g;
const POLICY = /\w+(\.\w+)+/g;

export function findAbpApp({ root }: Reading): AbpApp | undefined {
  const { sources, holes } = root.app;
  if (!sources.importedPackage(/^@abp\/ng\.core$/)) return undefined;
  const urls = apiUrlsFor(undefined, root).flatMap((url) => settled(url, holes));
  const asked = sources.calls.filter((call) => /getGrantedPolicy\$?$/.test(call.expression.getText()));
  const inCode = [
    ...['requiredPolicy', 'permission'].flatMap((name) => sources.settingsNamed(name)),
    ...asked.flatMap((call) => call.arguments),
  ];
  const conditions = [
    ...inCode.filter(ts.isStringLiteralLike).map(({ text }) => text),
    ...templatesOf(sources).flatMap(({ text }) => [...text.matchAll(IN_TEMPLATE)].map(([, condition]) => condition)),
  ];
  const url = urls.find((each) => each.search(PLACEHOLDER) < 0)?.replace(/\/$/, '') ?? '';
  const policies = policiesOfModules(sources);
  const named = conditions.flatMap((condition) => condition.match(POLICY) ?? []);
  return { url, policies: [...new Set([...named, ...policies])].sort() };
}
