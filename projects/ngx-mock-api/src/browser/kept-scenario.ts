import { reasonOf, warn } from 'ngx-mock-api/internal';
import type { Layers } from '../server/layers';
import type { Page } from './page';

const URL_PARAMETER = 'mock-scenario';
const STORAGE_KEY = 'scenario';

/** Takes the scenario from the page's URL, or else from before the reload, and stores each later choice. */
export function keepScenario(layers: Layers, page: Page): void {
  const fromUrl = page.url.searchParams.get(URL_PARAMETER);
  try {
    layers.setScenario((fromUrl ?? page.read('sessionStorage', STORAGE_KEY)) || null);
  } catch (error) {
    warn(reasonOf(error));
  }
  page.write('sessionStorage', STORAGE_KEY, layers.scenario());
  layers.scenarioChoices.subscribe((name) => {
    page.write('sessionStorage', STORAGE_KEY, name);
    removeFromUrl(page);
  });
}

/** Left in the URL, an earlier choice would come back on reload. */
function removeFromUrl({ storageWindow, url }: Page): void {
  if (!storageWindow || !url.searchParams.has(URL_PARAMETER)) return;
  url.searchParams.delete(URL_PARAMETER);
  storageWindow.history.replaceState(storageWindow.history.state, '', url);
}
