import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const tests = ['**/*.spec.ts', '**/{spec-support,conformance,type-tests}/**', 'e2e/**', 'bench/**'];

export default defineConfig(
  { ignores: ['dist', 'tmp', '.angular', 'test-results'] },
  { files: ['**/*.{js,mjs,ts}'], extends: [js.configs.recommended], rules: { eqeqeq: 'error' } },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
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
