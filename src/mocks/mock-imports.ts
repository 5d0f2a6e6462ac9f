import { ModuleWithProviders } from '@angular/core';

// The mock configuration swaps this file for mock-imports.mock.ts. Import nothing here that production must not hold.
export const mockImports: ModuleWithProviders<object>[] = [];
