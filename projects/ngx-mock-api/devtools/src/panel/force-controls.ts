import { reasonOf } from 'ngx-mock-api/internal';
import { button, element, fill } from '../ui/dom';
import type { Effect, Target } from '../steering/override';
import type { Steering } from '../steering/steering';
import type { Reply } from './context';
import { appHeaders } from './exported';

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

/** The buttons that force an answer on a route or a URL. `latest` is the answer that an edit starts from. */
export function forceControls(
  steering: Steering,
  target: Target,
  latest: () => Reply | null | undefined,
): { node: Node; refresh: () => void } {
  const isForced = (effect: Effect): boolean => JSON.stringify(steering.effectOn(target)) === JSON.stringify(effect);
  const toggles = Object.entries(ONE_CLICK).map(([label, effect]) => ({
    effect,
    node: button(label, () => steering.force(target, isForced(effect) ? undefined : effect)),
  }));
  const editor = element('div');
  const edit = button('Edit body…', () => {
    fill(editor, !editor.hasChildNodes() && bodyEditor(steering, target, latest()));
    editor.querySelector('textarea')?.focus();
    refresh();
  });
  const refresh = (): void => {
    for (const { node, effect } of toggles) node.setAttribute('aria-pressed', `${isForced(effect)}`);
    edit.setAttribute('aria-expanded', `${editor.hasChildNodes()}`);
    editor.hidden = !editor.hasChildNodes();
  };
  refresh();
  const heading = target.scope === 'url' ? 'Force for this URL' : 'Force for this route';
  const buttons = element(
    'div',
    { class: 'line', role: 'group', 'aria-label': heading },
    ...toggles.map(({ node }) => node),
    edit,
  );
  return { node: element('div', { class: 'stack' }, element('h4', {}, heading), buttons, editor), refresh };
}

function bodyEditor(steering: Steering, target: Target, latest: Reply | null | undefined): Node {
  const forced = steering.effectOn(target);
  const earlier = forced?.kind === 'body' ? forced : undefined;
  const isSmall = typeof latest?.payload === 'string' && latest.payload.length <= MOST_EDITED;
  const text = element('textarea', { rows: 8, spellcheck: false, 'aria-label': 'JSON body' });
  text.value = earlier?.json ?? JSON.stringify(isSmall ? latest.body : {}, null, 2);
  const status = element('input', {
    type: 'number',
    min: 200,
    max: 599,
    required: true,
    value: earlier?.status ?? (latest?.status || 200),
  });
  const problem = element('p', { class: 'bad', role: 'alert' });

  const onsubmit = (event: Event): void => {
    event.preventDefault();
    try {
      JSON.parse(text.value);
      problem.textContent = '';
    } catch (error) {
      problem.textContent = `This is not valid JSON: ${reasonOf(error)}`;
    }
    text.setAttribute('aria-invalid', `${!!problem.textContent}`);
    if (problem.textContent) return;
    // The app may need the headers too, as for a total count.
    const headers = earlier?.headers ?? (latest ? appHeaders(latest) : {});
    steering.force(target, { kind: 'body', status: Number(status.value), json: text.value, headers });
  };
  const actions = element(
    'div',
    { class: 'line' },
    element('label', {}, 'Status', status),
    element('button', {}, 'Answer with this'),
  );
  return element('form', { class: 'stack', onsubmit }, text, problem, actions);
}
