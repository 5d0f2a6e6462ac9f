import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { binOf, run } from '../run.mjs';
import { install } from './create-app.mjs';
import { samples } from './edit-app.mjs';

/** The set-up that jest-preset-angular's own guide gives, and nothing for the library. */
const FILES = {
  'jest.config.cjs': `module.exports = {
    ...require('jest-preset-angular/presets').createCjsPreset({ tsconfig: '<rootDir>/tsconfig.jest.json' }),
    setupFilesAfterEnv: ['<rootDir>/setup-jest.ts'],
    roots: ['<rootDir>/src/jest'],
  };`,
  'setup-jest.ts': "import { setupZoneTestEnv } from 'jest-preset-angular/setup-env/zone';\nsetupZoneTestEnv();",
  'tsconfig.jest.json': JSON.stringify({
    extends: './tsconfig.json',
    compilerOptions: { module: 'CommonJS', moduleResolution: 'node10', esModuleInterop: true, types: ['jest'] },
    include: ['src/jest', 'setup-jest.ts'],
    references: [],
  }),
};

export function checkJest({ folder, runtime, options }) {
  install(['jest@30', 'jest-environment-jsdom@30', 'jest-preset-angular@17', '@types/jest@30'], options);
  cpSync(join(samples, 'jest'), join(folder, 'src', 'jest'), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  run(runtime, [binOf('jest', 'jest', folder)], options);
}
