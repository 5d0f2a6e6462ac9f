import type { MockConnection, ɵCall as Call } from 'ngx-mock-api';
import { ABNORMAL_CLOSURE, counted } from 'ngx-mock-api/internal';
import { button, element, type Part } from '../ui/dom';
import { clipped } from '../ui/text';
import { trafficOf } from './wording';

type Message = MockConnection['messages'][number];

const MOST_LISTED = 200;
const LONGEST_MESSAGE = 2000;
/** Within so many pixels of its end, the list follows what comes in. */
const NEAR_THE_END = 24;

/** It is still there when the call is opened again. */
const typedFor = /* @__PURE__ */ new WeakMap<MockConnection, string>();

/** What has gone over a stream or a socket, and while it is open the means to send into it and to end it. */
export function connectionView(call: Call, connection: MockConnection): Part {
  const heading = element('h4');
  const list = element('ol', { class: 'messages code scrolls', 'aria-label': 'Messages', tabindex: 0 });
  const form = sendingForm(connection, () => {
    list.focus();
    refresh();
  });
  let listedCount = 0;
  const refresh = (): void => {
    const count = call.transcript?.count ?? 0;
    const isFollowing = list.scrollHeight - list.scrollTop - list.clientHeight < NEAR_THE_END;
    if (count > listedCount)
      list.append(...connection.messages.slice(-Math.min(count - listedCount, MOST_LISTED)).map(lineOf));
    listedCount = count;
    while (list.children.length > MOST_LISTED) list.firstElementChild?.remove();
    // Later, since the list is not yet on the page the first time.
    if (isFollowing) queueMicrotask(() => (list.scrollTop = list.scrollHeight));
    const shown = list.children.length < count ? `, the latest ${list.children.length} shown` : '';
    heading.textContent = `${stateOf(connection)}: ${trafficOf(call)}${shown}`;
    form.hidden = !!connection.closing;
  };
  refresh();
  return { node: element('div', { class: 'stack' }, heading, list, form), refresh };
}

function stateOf({ kind, closing }: MockConnection): string {
  if (!closing) return 'Open';
  if (closing.code === ABNORMAL_CLOSURE) return closing.by === 'app' ? 'Left by the app' : 'Cut';
  return `Closed by the ${closing.by}${kind === 'socket' ? ` with ${closing.code} ${closing.reason}`.trimEnd() : ''}`;
}

function lineOf({ from, data, time }: Message): Node {
  const text = typeof data === 'string' ? data.trimEnd() : `${counted(data.length, 'byte')} of binary data`;
  return element(
    'li',
    { class: from },
    element('span', { class: 'muted' }, `${(time / 1000).toFixed(1)} s `),
    element('span', { role: 'img', 'aria-label': `From the ${from}` }, from === 'app' ? '↑' : '↓'),
    element('span', {}, clipped(text, LONGEST_MESSAGE)),
  );
}

function sendingForm(connection: MockConnection, onEnded: () => void): HTMLElement {
  const hasEvents = connection.kind === 'sse';
  const text = element('textarea', {
    rows: 1,
    spellcheck: false,
    'aria-label': 'Message',
    placeholder: 'A message to the app',
    oninput: () => typedFor.set(connection, text.value),
  });
  text.value = typedFor.get(connection) ?? '';
  const type = element('input', { size: 10, placeholder: 'message' });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    if (!connection.closing)
      connection.send(hasEvents ? { data: text.value, event: type.value || undefined } : text.value);
  };
  const ending = (end: () => void) => (): void => {
    end();
    onEnded();
  };
  const actions = element(
    'div',
    { class: 'line' },
    hasEvents && element('label', {}, 'Event', type),
    element('button', {}, 'Send'),
    button(
      'End it',
      ending(() => connection.close()),
      { title: 'Closes it in good order' },
    ),
    button(
      'Cut it',
      ending(() => connection.cut()),
      { title: 'Breaks it, as a lost network does' },
    ),
  );
  return element('form', { class: 'stack', onsubmit }, text, actions);
}
