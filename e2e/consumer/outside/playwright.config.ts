import { defineConfig } from '@playwright/test';
// A test that imports `respond` needs this first.
import '@angular/compiler';

export default defineConfig({ use: { launchOptions: JSON.parse(process.env['LAUNCH_OPTIONS']!) }, reporter: 'line' });
