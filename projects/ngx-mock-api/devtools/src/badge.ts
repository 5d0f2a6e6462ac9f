import { effect } from '@angular/core';
import { reasonOf, warn } from 'ngx-mock-api/internal';
import { BADGE_STYLES } from './badge-styles';
import type { Context } from './panel/context';
import type { Panel } from './panel/panel';
import { addStyles, element, fill } from './ui/dom';

/** Puts the badge on the page, and returns the function that takes it and its panel away. */
export function mountBadge(context: Context): () => void {
  const { server, steering, document, outside } = context;
  const host = document.createElement('ngx-mock-api-devtools');
  const shadow = host.attachShadow({ mode: 'open' });
  let loading: Promise<Panel> | undefined;
  let panel: Panel | undefined;

  const show = async (isOpen: boolean): Promise<void> => {
    try {
      panel = await (loading ??= import('./panel/panel').then(
        ({ Panel }) => new Panel(context, root, () => void show(false)),
      ));
    } catch (error) {
      loading = undefined;
      return warn(`The panel could not be loaded (${reasonOf(error)}). Reload the page.`);
    }
    badge.setAttribute('aria-expanded', `${isOpen}`);
    panel.show(isOpen && host.isConnected);
    if (!isOpen) badge.focus();
  };
  const badge = element('button', { class: 'badge', 'aria-expanded': false, onclick: () => void show(!panel?.isOpen) });
  const root = element('aside', { class: 'root', popover: 'manual', 'aria-label': 'Mock API' }, badge);
  addStyles(shadow, BADGE_STYLES);
  shadow.append(root);
  // Typing in the panel must not set off the app's shortcuts.
  for (const type of ['keydown', 'keyup', 'keypress']) root.addEventListener(type, (event) => event.stopPropagation());

  const render = (): void =>
    outside(() => {
      const [scenario, { length: count }, { latency }] = [server.layers.scenario(), steering.overrides, steering];
      fill(
        badge,
        'Mocks on ',
        scenario && element('span', { class: 'tag' }, scenario),
        latency !== undefined && element('span', { class: 'tag' }, ` ${latency} ms`),
        count > 0 && element('span', { class: 'tag warn' }, ` ${count} ${count === 1 ? 'override' : 'overrides'}`),
      );
      panel?.refresh();
    });
  render();
  const watcher = effect(render, { injector: server.injector });
  const subscription = steering.changes.subscribe(render);
  (document.body ?? document.documentElement).append(host);
  // In the top layer, no transform or z-index of the app's can move or cover it.
  root.showPopover?.();

  return () => {
    watcher.destroy();
    subscription.unsubscribe();
    panel?.show(false);
    host.remove();
  };
}
