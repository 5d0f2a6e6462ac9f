import type { Context } from './context';
import { button, element, fill } from '../ui/dom';
import { harOf } from './har-log';
import { describeEffect, shortUrl } from './wording';

interface Part {
  readonly node: HTMLElement;
  readonly refresh: () => void;
}

/** The scenario, the global latency, reset and the download. */
export function toolbar({ server, steering }: Context, close: () => void): Part {
  const scenario = element(
    'select',
    { onchange: () => server.layers.setScenario(scenario.value || null) },
    element('option', { value: '' }, 'none'),
    ...server.layers.scenarioNames.map((name) => element('option', { value: name }, name)),
  );
  const setLatency = (): void => {
    if (latency.reportValidity()) steering.setLatency(latency.value ? Number(latency.value) : undefined);
  };
  const delay = steering.configuredDelay ?? 0;
  const placeholder = typeof delay === 'number' ? delay : `${delay.min}–${delay.max}`;
  const latency = element('input', { type: 'number', min: 0, placeholder, onchange: setLatency });
  const download = async (): Promise<void> => {
    const href = URL.createObjectURL(new Blob([await harOf(server.log.calls())], { type: 'application/json' }));
    element('a', { href, download: 'mock-api.har' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 10_000);
  };
  const node = element(
    'div',
    { class: 'bar top' },
    element('h2', {}, 'Mock API'),
    element('label', {}, 'Scenario', scenario),
    element('label', {}, 'Latency (ms)', latency),
    button('Download HAR', () => void download()),
    button('Reset', () => server.reset(), {
      title: 'Drops overrides, scenario, cookies and calls, and restores the seed data',
    }),
    button('✕', close, { class: 'close', 'aria-label': 'Close the panel' }),
  );
  const refresh = (): void => {
    scenario.value = server.layers.scenario() ?? '';
    if (!latency.matches(':focus')) latency.value = `${steering.latency ?? ''}`;
  };
  return { node, refresh };
}

/** What is forced, in plain sight. `onCleared` takes the focus from a button that is about to go. */
export function overridesBar({ steering }: Context, onCleared: () => void): Part {
  const node = element('div', { class: 'bar overrides', role: 'group', 'aria-label': 'Overrides' });
  const clearing = (clear: () => void) => (): void => {
    clear();
    onCleared();
  };
  let shown: readonly unknown[] = [];
  const refresh = (): void => {
    const { overrides, isStored } = steering;
    node.hidden = !overrides.length;
    if (overrides.length === shown.length && overrides.every((override, at) => override === shown[at])) return;
    shown = overrides;
    const items = overrides.map((override) => {
      const name = `${override.method} ${shortUrl(override.target)}`;
      const remove = button(
        '✕',
        clearing(() => steering.force(override, undefined)),
        { 'aria-label': `Clear ${name}` },
      );
      const effect = element(
        'strong',
        { class: 'code' },
        `→\u00a0${describeEffect(override.effect).replaceAll(' ', '\u00a0')}`,
      );
      return element('li', {}, element('span', { class: 'code clip' }, name), effect, remove);
    });
    fill(
      node,
      element('ul', {}, ...items),
      !isStored && element('span', {}, 'These cannot be stored, and end with a reload.'),
      button(
        'Clear all',
        clearing(() => steering.clear()),
      ),
    );
  };
  return { node, refresh };
}
