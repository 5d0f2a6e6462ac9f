import { harOf } from '../calls/har-log';
import type { Context, OfferReload } from '../page/context';
import { describeEffect, describeTarget, type Override } from '../steering/override';
import { button, element, fill, type Part, whenChanged } from '../ui/dom';
import { downloadJson } from '../ui/hand-out';

/** The scenario, the global latency, reset, the download, and where the panel is. */
export function toolbar(
  { server, steering, place }: Context,
  sideButton: Node,
  close: () => void,
  offerReload: OfferReload,
): Part {
  const chooseScenario = (): void => {
    server.layers.setScenario(scenario.value || null);
    offerReload('The scenario has changed.');
  };
  const reset = (): void => {
    server.reset();
    offerReload('The mocks were reset.');
  };
  const scenario = element(
    'select',
    { onchange: chooseScenario },
    element('option', { value: '' }, 'none'),
    ...server.layers.scenarioNames.map((name) => element('option', { value: name }, name)),
  );
  const setLatency = (): void => {
    if (latency.reportValidity()) steering.setLatency(latency.value ? Number(latency.value) : undefined);
  };
  const delay = steering.configuredDelay ?? 0;
  const placeholder = typeof delay === 'number' ? delay : `${delay.min}–${delay.max}`;
  const latency = element('input', { type: 'number', min: 0, placeholder, onchange: setLatency });
  const download = async (): Promise<void> => downloadJson('mock-api.har', await harOf(server.log.calls()));
  const stays = element('input', { type: 'checkbox', onchange: () => place.change({ staysOpen: stays.checked }) });
  stays.checked = place.value.staysOpen;
  const node = element(
    'div',
    { class: 'bar top' },
    element('h2', {}, 'Mock API'),
    element(
      'div',
      { class: 'line settings' },
      element('label', {}, 'Scenario', scenario),
      element('label', {}, 'Latency (ms)', latency),
    ),
    element('label', { title: 'Opens the panel again after a reload' }, stays, 'Stay open'),
    button('Download HAR', () => void download()),
    button('Reset', reset, {
      title: 'Drops overrides, scenario, cookies and calls, and restores the seed data',
    }),
    element(
      'div',
      { class: 'line corner' },
      sideButton,
      button('✕', close, { class: 'icon', 'aria-label': 'Close the panel' }),
    ),
  );
  const refresh = (): void => {
    scenario.value = server.layers.scenario() ?? '';
    if (!latency.matches(':focus')) latency.value = `${steering.latency ?? ''}`;
  };
  return { node, refresh };
}

/** What is forced, in plain sight. `takeFocus` takes the focus from a button that is about to go. */
export function overridesBar({ steering }: Context, takeFocus: () => void): Part {
  const node = element('div', { class: 'bar notice overrides', role: 'group', 'aria-label': 'Overrides' });
  const clearing = (clear: () => void) => (): void => {
    clear();
    takeFocus();
  };
  const itemOf = (override: Override): Node => {
    const name = describeTarget(override);
    const effect = `→ ${describeEffect(override.effect)}`.replaceAll(' ', '\u00a0');
    const clear = clearing(() => steering.force(override, undefined));
    return element(
      'li',
      {},
      element('span', { class: 'code clip' }, name),
      element('strong', { class: 'code' }, effect),
      button('✕', clear, { 'aria-label': `Clear ${name}` }),
    );
  };
  const draw = whenChanged(() => {
    const clearAll = clearing(() => steering.clear());
    node.hidden = !steering.overrides.length;
    fill(
      node,
      element('ul', {}, ...steering.overrides.map(itemOf)),
      !steering.isStored && element('span', {}, 'These cannot be stored, and end with a reload.'),
      button('Clear all', clearAll),
    );
  });
  return { node, refresh: () => draw(...steering.overrides) };
}
