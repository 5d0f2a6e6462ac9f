import type { Reply } from '../page/context';
import type { Effect, Target } from '../steering/override';
import type { Steering } from '../steering/steering';
import { button, element, fill, type Part } from '../ui/dom';
import { JsonField } from '../ui/json-field';
import { appHeaders } from './exported';

export interface Choice {
  readonly label: string;
  readonly target: Target;
}

/** A text area with more than this is too slow to type in. */
const MOST_EDITED = 200_000;

const ONE_CLICK: Readonly<Record<string, Effect>> = {
  '401': { kind: 'status', status: 401 },
  '403': { kind: 'status', status: 403 },
  '404': { kind: 'status', status: 404 },
  '500': { kind: 'status', status: 500 },
  '503': { kind: 'status', status: 503 },
  '3 s delay': { kind: 'delay', ms: 3000 },
  'Network failure': { kind: 'disconnect' },
  'Real backend': { kind: 'passthrough' },
};
const HEADINGS: Readonly<Record<Target['scope'], string>> = {
  url: 'Force for this URL',
  route: 'Force for this route',
  method: 'Force for this route',
  operation: 'Force for this operation',
};

/** The buttons that force an answer on one of some targets. `latest` is the answer that an edit starts from. */
export function forceControls(
  steering: Steering,
  choices: readonly Choice[],
  latest: (target: Target) => Reply | null | undefined,
): Part {
  const choose = (): void => {
    fill(editor);
    refresh();
  };
  const choice = element('select', { onchange: choose }, ...choices.map(({ label }) => element('option', {}, label)));
  choice.selectedIndex = Math.max(
    0,
    choices.findIndex(({ target }) => steering.effectOn(target)),
  );
  const target = (): Target => choices[choice.selectedIndex].target;

  const isForced = (effect: Effect): boolean => JSON.stringify(steering.effectOn(target())) === JSON.stringify(effect);
  const toggles = Object.entries(ONE_CLICK).map(([label, effect]) => ({
    effect,
    node: button(label, () => steering.force(target(), isForced(effect) ? undefined : effect)),
  }));
  const editor = element('div');
  const edit = button('Edit body…', () => {
    fill(editor, !editor.hasChildNodes() && bodyEditor(steering, target(), latest(target())));
    refresh();
    editor.querySelector('textarea')?.focus();
  });
  const heading = element('h4');
  const buttons = element('div', { class: 'line', role: 'group' }, ...toggles.map(({ node }) => node), edit);
  const refresh = (): void => {
    const { scope, method } = target();
    heading.textContent = HEADINGS[scope];
    buttons.setAttribute('aria-label', HEADINGS[scope]);
    for (const { node, effect } of toggles) node.setAttribute('aria-pressed', `${isForced(effect)}`);
    edit.hidden = method === 'WS';
    edit.setAttribute('aria-expanded', `${editor.hasChildNodes()}`);
    editor.hidden = !editor.hasChildNodes();
  };
  refresh();
  const chooser = choices.length > 1 && element('label', {}, 'Applies to', choice);
  return { node: element('div', { class: 'stack' }, heading, chooser, buttons, editor), refresh };
}

function bodyEditor(steering: Steering, target: Target, latest: Reply | null | undefined): Node {
  const forced = steering.effectOn(target);
  const earlier = forced?.kind === 'body' ? forced : undefined;
  const isSmall = typeof latest?.payload === 'string' && latest.payload.length <= MOST_EDITED;
  const field = new JsonField('JSON body', earlier?.json ?? JSON.stringify(isSmall ? latest.body : {}, null, 2));
  const status = element('input', {
    type: 'number',
    min: 200,
    max: 599,
    required: true,
    value: earlier?.status ?? (latest?.status || 200),
  });

  const onsubmit = (event: Event): void => {
    event.preventDefault();
    // The app may need the headers too, as for a total count.
    const headers = earlier?.headers ?? (latest ? appHeaders(latest) : {});
    const json = field.input.value;
    field.submit(() => steering.force(target, { kind: 'body', status: Number(status.value), json, headers }));
  };
  const actions = element(
    'div',
    { class: 'line' },
    element('label', {}, 'Status', status),
    element('button', {}, 'Answer with this'),
  );
  return element('form', { class: 'stack', onsubmit }, field.input, field.problem, actions);
}
