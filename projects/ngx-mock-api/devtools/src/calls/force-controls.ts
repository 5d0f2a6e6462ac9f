import {
  type ɵEffect as Effect,
  ɵkeyOf as keyOf,
  type ɵSteering as Steering,
  type ɵTarget as Target,
} from 'ngx-mock-api';
import type { Reply } from '../page/context';
import { button, element, fill, type Part } from '../ui/dom';
import { Drafts } from '../ui/drafts';
import { BodyEditor } from './body-editor';

export interface Choice {
  readonly label: string;
  readonly target: Target;
}

/** The Calls and the Routes tab of one panel share theirs. */
const draftsOf = /* @__PURE__ */ new WeakMap<Steering, Drafts<BodyEditor>>();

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
  const drafts = draftsOf.get(steering) ?? new Drafts<BodyEditor>();
  draftsOf.set(steering, drafts);
  const showEditor = (isShown: boolean): void => {
    const create = (): BodyEditor => new BodyEditor(steering, target(), latest(target()));
    fill(editor, isShown && drafts.open(keyOf(target()), create).node);
    refresh();
  };
  const choose = (): void => showEditor(drafts.has(keyOf(target())));
  const choice = element('select', { onchange: choose }, ...choices.map(({ label }) => element('option', {}, label)));
  choice.selectedIndex = Math.max(
    0,
    choices.findIndex(({ target }) => drafts.has(keyOf(target)) || steering.effectsOn(target).length),
  );
  const target = (): Target => choices[choice.selectedIndex].target;

  const othersThan = (effect: Effect): Effect[] =>
    steering.effectsOn(target()).filter((each) => JSON.stringify(each) !== JSON.stringify(effect));
  const isForced = (effect: Effect): boolean => othersThan(effect).length < steering.effectsOn(target()).length;
  const toggles = Object.entries(ONE_CLICK).map(([label, effect]) => ({
    effect,
    node: button(label, () => steering.force(target(), ...(isForced(effect) ? othersThan(effect) : [effect]))),
  }));
  const editor = element('div');
  const edit = button('Edit body…', () => {
    showEditor(!editor.hasChildNodes());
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
  choose();
  const chooser = choices.length > 1 && element('label', {}, 'Applies to', choice);
  return { node: element('div', { class: 'stack' }, heading, chooser, buttons, editor), refresh };
}
