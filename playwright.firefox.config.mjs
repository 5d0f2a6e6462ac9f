import { defineConfig } from '@playwright/test';
import inChrome from './playwright.config.mjs';

export default defineConfig({ ...inChrome, testDir: 'e2e/firefox', testIgnore: [], webServer: [], use: {} });
