import { httpUrl } from 'ngx-mock-api/internal';
import ts from 'typescript';
import type { Project } from '../../workspace/project';
import { assetFilesOf, textsInFile } from '../code/asset-files';
import { initializerIn, nameOf } from '../code/syntax';
import type { Scope } from '../values/value';
import { knownTextsOf } from './known-texts';
import type { Addressing } from './libraries';

/** One object, in code or in a file: the texts of its properties that have such a name. */
type Settings = (name: RegExp) => string[];

const MOST_ISSUERS = 3;
/** The build puts one of these in place of `environment.ts`, under whose name the scan reads it. */
const OTHER_ENVIRONMENT = /environment\.[\w.-]+\.ts$/;
/** MSAL's own default. */
const COMMON_TENANT = 'https://login.microsoftonline.com/common';

const byIssuer = (settings: Settings): string[] =>
  settings(/^((oidc|oauth2?|auth|okta|msal|keycloak)[_-]?)?(issuer|authority|stsServer)([_-]?ur[il])?$/i);

const READINGS: Readonly<Record<Addressing, (settings: Settings) => string[]>> = {
  realm: (settings) =>
    settings(/^(keycloak[_-]?)?realm([_-]?name)?$/i).flatMap((realm) =>
      settings(/^(keycloak[_-]?)?((auth[_-]?)?(server|base)?[_-]?ur[il])$/i).map(
        (url) => `${url.replace(/\/+$/, '')}/realms/${encodeURIComponent(realm)}`,
      ),
    ),
  domain: (settings) =>
    settings(settings(/client[_-]?id$/i).length ? /^(auth0?[_-]?)?domain$/i : /^auth0[_-]?domain$/i).map(
      (domain) => `${domain.replace(/^(?!https?:)/, 'https://').replace(/\/+$/, '')}/`,
    ),
  tenant: byIssuer,
  issuer: byIssuer,
};

/** By the app's code, or else by a file among its assets that it loads as it starts. */
export function findIssuers(
  addressing: Addressing,
  nodes: readonly ts.Node[],
  root: Scope,
  project: Project,
): string[] {
  const among = (all: readonly Settings[]): string[] => {
    const found = all
      .flatMap(READINGS[addressing])
      .filter((url) => /^(https?:\/)?\/[^?#*\s{}$]*$/.test(url) && httpUrl(url, 'http://own.invalid'));
    return [...new Set(found)].slice(0, MOST_ISSUERS);
  };
  const literals = nodes
    .filter(ts.isObjectLiteralExpression)
    .filter((node) => !OTHER_ENVIRONMENT.test(node.getSourceFile().fileName));
  const inCode = among(literals.map((literal) => settingsInCode(literal, root)));
  const found = inCode.length ? inCode : among(assetFilesOf(project).flatMap(settingsInFile));
  return found.length || addressing !== 'tenant' ? found : [COMMON_TENANT];
}

function settingsInCode(literal: ts.ObjectLiteralExpression, root: Scope): Settings {
  const names = literal.properties.flatMap((member) => nameOf(member) ?? []);
  return (wanted) =>
    names
      .filter((name) => wanted.test(name))
      .flatMap((name) => initializerIn(literal, name) ?? [])
      .flatMap((value) => knownTextsOf(value, root));
}

function settingsInFile(path: string): Settings[] {
  return textsInFile(path).map((texts) => (wanted) => texts.flatMap(([name, text]) => (wanted.test(name) ? text : [])));
}
