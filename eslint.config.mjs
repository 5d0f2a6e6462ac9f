import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const tests = ['**/*.spec.ts', '**/{spec-support,conformance,type-tests}/**', 'e2e/**', 'bench/**'];

const library = 'projects/ngx-mock-api';
const entryPoints = 'internal|auth|rest|fixtures|openapi|graphql|network|sockets|early|devtools|testing';
const outsideOwnFolder = `^(\\.\\./)+(src|check-app|cli|node|scan|schematics|workspace|${entryPoints})/`;
const beyondWorkspace = `(?!.*/workspace/)${outsideOwnFolder}`;
const notInCore = ['^ngx-mock-api(?!/internal$)', '^node:', outsideOwnFolder];
const notInEntryPoint = ['^ngx-mock-api/(?!internal$)', '^node:', outsideOwnFolder];

const noPrivateKeyword = { selector: '[accessibility=private]', message: 'Use a #name.' };
const noGuessing = {
  selector: 'Literal[regex], Identifier[name=/^(RegExp|follows|meaningOf|subjectOf|wordsOf|nounOf|bareLettersOf)$/]',
  message: 'The backend guesses nothing. Put the rule in conventions, and its result in the model.',
};

/** What the source in some folders may not import. For a file that two calls cover, the later one holds. */
function boundary(folders, forbidden) {
  const patterns = forbidden.map((regex) => ({ regex, message: 'CONTRIBUTING.md says what this folder may import.' }));
  return { files: [`${folders}/**/*.ts`], ignores: tests, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'tmp', '.angular', 'test-results'] },
  { files: ['**/*.{js,cjs,mjs,ts}'], extends: [js.configs.recommended], rules: { eqeqeq: 'error' } },
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended, typescript.configs.stylistic, angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/app/**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
  boundary(`${library}/src`, notInCore),
  boundary(`${library}/src/browser`, [...notInCore, '^\\.\\./angular/']),
  boundary(`${library}/src/server`, [...notInCore, '^\\.\\./(angular|browser)/', '^@angular/common$']),
  boundary(`${library}/src/{time,routing,http,definitions,operators}`, [
    ...notInCore,
    '^\\.\\./(angular|browser|server)/',
  ]),
  boundary(`${library}/{${entryPoints.replaceAll('|', ',')}}/src`, notInEntryPoint),
  boundary(`${library}/openapi/src`, [
    '^ngx-mock-api/(?!(internal|internal/(conventions|made-up)|rest|auth)$)',
    '^node:',
    outsideOwnFolder,
  ]),
  boundary(`${library}/graphql/src`, [
    '^ngx-mock-api/(?!(internal|internal/(conventions|made-up)|sockets)$)',
    '^node:',
    outsideOwnFolder,
  ]),
  boundary(`${library}/{auth,sockets}/src`, ['^ngx-mock-api/(?!(internal|network)$)', '^node:', outsideOwnFolder]),
  boundary(`${library}/devtools/src`, ['^ngx-mock-api/(?!internal(/conventions)?$)', '^node:', outsideOwnFolder]),
  boundary(`${library}/early/src`, ['^(?!ngx-mock-api/internal$|\\./)']),
  boundary(`${library}/rest/src/query`, [...notInEntryPoint, '^\\.\\./http/']),
  boundary(`${library}/rest/src/storage`, [...notInEntryPoint, '^\\.\\./(http|query)/']),
  boundary(`${library}/internal/made-up/src`, ['^(?!ngx-mock-api/internal(/conventions)?$|\\./)']),
  boundary(`${library}/internal/conventions/src`, ['^(?!pluralize-esm$|\\./)']),
  boundary(`${library}/internal/src`, ['^[^.]', '^\\.\\.']),
  boundary(`${library}/cli`, [
    '^@angular',
    '^rxjs',
    '^ngx-mock-api(?!/internal$)',
    '^\\.\\./(?!(check-app|fixtures|node|scan|workspace|openapi/src/(document|infer))/|package.json)',
  ]),
  boundary(`${library}/{node,check-app}`, [beyondWorkspace]),
  boundary(`${library}/workspace`, ['^@angular', '^rxjs', '^ngx-mock-api(?!/internal$)', beyondWorkspace]),
  boundary(`${library}/scan`, [
    '^@angular(?!/compiler$)',
    '^rxjs',
    '^ngx-mock-api(?!/internal(/conventions)?$)',
    `(?!.*/(workspace|openapi/src/(document|infer|answers|sample))/)${outsideOwnFolder}`,
  ]),
  boundary(`${library}/schematics`, [
    '^ngx-mock-api(?!/internal$)',
    `(?!.*/(scan|workspace|openapi/src/document)/)${outsideOwnFolder}`,
  ]),
  boundary('src/app', ['^ngx-mock-api', '^\\.\\./mocks/(?!mock-imports$)']),
  {
    files: [`${library}/**/*.ts`],
    rules: { 'no-restricted-syntax': ['error', noPrivateKeyword] },
  },
  { files: [`${library}/**/*.ts`], ignores: tests, rules: { 'no-nested-ternary': 'error' } },
  {
    files: [`${library}/openapi/src/backend/*.ts`],
    ignores: tests,
    rules: { 'no-restricted-syntax': ['error', noPrivateKeyword, noGuessing] },
  },
  {
    files: [`${library}/src/server/**/*.ts`],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'location', 'fetch', 'XMLHttpRequest', 'Zone'] },
  },
  // The demo shows an app with an AppModule.
  { files: ['src/app/**/*.ts'], rules: { '@angular-eslint/prefer-standalone': 'off' } },
  {
    files: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      'no-restricted-globals': ['error', 'fit', 'fdescribe', 'xit', 'xdescribe'],
    },
  },
);
