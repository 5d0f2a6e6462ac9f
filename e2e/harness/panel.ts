import AxeBuilder from '@axe-core/playwright';
import { expect, Page, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const badge = (page: Page) => button(page, /^Mocks on/);
export const cards = (page: Page) => page.getByRole('main').getByRole('listitem');
export const rows = (page: Page) => page.getByRole('tabpanel').getByRole('listitem');
export const details = (page: Page) => page.getByRole('region', { name: 'Details' });

export const panel = (page: Page) => page.getByRole('region', { name: 'Mock API panel' });
export const tab = (page: Page, name: string) => page.getByRole('tab', { name });

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Against the built package's types, as strictly as the project itself. */
export function expectToCompile(code: string) {
  const types = resolve('dist/ngx-mock-api/types/ngx-mock-api');
  const compilerOptions = {
    noEmit: true,
    paths: { 'ngx-mock-api': [`${types}.d.ts`], 'ngx-mock-api/*': [`${types}-*.d.ts`] },
  };
  const tsconfig = test.info().outputPath('tsconfig.json');
  writeFileSync(test.info().outputPath('copied.ts'), code);
  writeFileSync(tsconfig, JSON.stringify({ extends: resolve('tsconfig.json'), compilerOptions, files: ['copied.ts'] }));
  const args = ['node_modules/typescript/bin/tsc', '-p', tsconfig];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({ status: 0, stdout: '' });
}

export async function expectAxeToPass(page: Page) {
  expect((await new AxeBuilder({ page }).include('ngx-mock-api-devtools').analyze()).violations).toEqual([]);
}
