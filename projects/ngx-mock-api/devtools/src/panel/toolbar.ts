import {
  ɵdescribeEffect as describeEffect,
  ɵdescribeTarget as describeTarget,
  ɵkeyOf as keyOf,
  type ɵTarget as Target,
} from 'ngx-mock-api';
import { harOf } from '../calls/har-log';
import { realOptionCode, realSwitchesAmong } from '../calls/real-option';
import type { Context } from '../page/context';
import { button, element, fill, type Part, whenChanged } from '../ui/dom';
import { copyControl, downloadJson } from '../ui/hand-out';
import type { Notices } from './notices';
import { snapshotControls } from './snapshot-controls';

/** The scenario, the global latency, the files, reset, and where the panel is. */
export function toolbar(context: Context, sideButton: Node, close: () => void, notices: Notices): Part {
  const { server, commands, steering, place } = context;
  const { offerReload } = notices;
  const chooseScenario = (): void => {
    commands.setScenario(scenario.value || null);
    offerReload('The scenario has changed.');
  };
  const reset = (): void => {
    commands.reset();
    offerReload('The mocks were reset.');
  };
  const scenario = element(
    'select',
    { onchange: chooseScenario },
    element('option', { value: '' }, 'none'),
    ...server.layers.scenarioNames.map((name) => element('option', { value: name }, name)),
  );
  const setLatency = (): void => {
    if (latency.reportValidity()) commands.setLatency(latency.value ? Number(latency.value) : null);
  };
  const delay = server.config.delay ?? 0;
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
    ...snapshotControls(context, notices),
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
export function overridesBar({ server, page, commands, steering, kept }: Context, takeFocus: () => void): Part {
  const node = element('div', { class: 'bar notice overrides', role: 'group', 'aria-label': 'Overrides' });
  const clearing = (clear: () => void) => (): void => {
    clear();
    takeFocus();
  };
  const itemOf = (target: Target): Node => {
    const name = describeTarget(target, page.url.origin);
    const effect = `→ ${steering.effectsOn(target).map(describeEffect).join(', ')}`.replaceAll(' ', '\u00a0');
    const clear = clearing(() => steering.force(target));
    return element(
      'li',
      {},
      element('span', { class: 'code clip' }, name),
      element('strong', { class: 'code' }, effect),
      button('✕', clear, { 'aria-label': `Clear ${name}` }),
    );
  };
  const draw = whenChanged(() => {
    const clearAll = clearing(() => commands.clearOverrides());
    const targets = new Map(steering.overrides.map((override) => [keyOf(override), override]));
    const switches = realSwitchesAmong(steering.overrides);
    const asOption = (): string => realOptionCode(server.config.real ?? [], switches, page.url.origin);
    node.hidden = !steering.overrides.length;
    fill(
      node,
      element('ul', {}, ...[...targets.values()].map(itemOf)),
      switches.length > 0 && copyControl({ label: 'Copy as "real"', subject: 'The option', text: asOption }),
      !kept.overrides.isStored && element('span', {}, 'These cannot be stored, and end with a reload.'),
      button('Clear all', clearAll),
    );
  });
  return { node, refresh: () => draw(...steering.overrides) };
}
