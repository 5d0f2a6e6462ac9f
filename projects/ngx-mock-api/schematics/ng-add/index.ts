import type { Rule } from '@angular-devkit/schematics';
import { checkTypeScript } from '../../scan/code/check-typescript';
import type { AddOptions } from './add-mocks';

export function ngAdd(options: AddOptions): Rule {
  return async () => {
    // First, since the rest cannot even be loaded with a TypeScript that does not suit.
    checkTypeScript(__filename);
    return (await import('./add-mocks')).addMocks(options);
  };
}
