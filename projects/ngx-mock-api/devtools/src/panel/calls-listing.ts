import { type ɵCall as Call } from 'ngx-mock-api';
import { headerFields } from 'ngx-mock-api/internal';
import type { Context } from './context';
import { button, element, fill } from '../ui/dom';
import { forceControls } from './force-controls';
import { handlerCode } from './handler-code';
import type { Detail, Listing } from './list-view';
import { addressOf, MOST_SHOWN, previewOf, sourceOf, statusOf } from './wording';

export function callsListing(context: Context): Listing<Call> {
  return {
    whenEmpty: 'No calls yet. They show up here as the app makes them.',
    items: () => [...context.server.log.calls()].reverse(),
    standsOut: ({ outcome }) => outcome === 'unhandled',
    cellsOf: (call) => [
      { text: call.request.method, class: 'method' },
      { text: addressOf(call), class: 'code clip' },
      { text: statusOf(call), class: `figure ${toneOf(call)}` },
      { text: call.duration === null ? '' : `${call.duration} ms`, class: 'figure time' },
      { text: sourceOf(call), class: 'figure source' },
    ],
    detailOf: (call) => callDetail(context, call),
  };
}

function toneOf({ answer }: Call): string {
  if (!answer) return '';
  return answer.status > 0 && answer.status < 400 ? 'good' : 'bad';
}

function callDetail(context: Context, call: Call): Detail {
  const { method, url } = call.request;
  const summary = element('div', { class: 'stack' });
  const messages = element('div', { class: 'stack' });
  const controls = forceControls(context.steering, { scope: 'url', method, target: url.href }, () => call.answer);
  let shown: unknown[] = [];
  const refresh = (): void => {
    controls.refresh();
    const now = [call.state, call.outcome, call.answer];
    if (now.every((part, at) => part === shown[at])) return;
    shown = now;
    const { request, answer } = call;
    fill(summary, whoAnswered(context, call), ...call.notes.map((note) => element('p', { class: 'muted' }, note)));
    fill(
      messages,
      ...(answer?.status
        ? message(`Answer: ${answer.status} ${answer.statusText}`, answer.fields, previewOf(answer))
        : []),
      ...message('Request', headerFields(request.headers), previewOf(request)),
    );
  };
  refresh();
  return {
    title: `${method} ${addressOf(call)}`,
    nodes: [summary, controls.node, copyControl(call), messages],
    refresh,
  };
}

function whoAnswered({ server, page }: Context, call: Call): Node {
  if (call.outcome === 'unhandled') {
    const nearest = server.nearestRoute(call, page);
    const hint = nearest ? `The nearest route is ${nearest}.` : 'No route comes near it.';
    return element('p', { class: 'hint' }, `No mock answers this. ${hint}`);
  }
  const lead = call.outcome === 'passthrough' ? 'Passed to the real backend by ' : 'Route: ';
  return element('p', {}, lead, element('span', { class: 'code' }, call.route ?? 'still loading'));
}

function message(heading: string, headers: Record<string, string>, body: string): Node[] {
  const lines = Object.entries(headers)
    .map(([name, value]) => `${name}: ${value}`)
    .join('\n')
    .slice(0, MOST_SHOWN);
  const blocks = [lines && element('pre', { class: 'muted' }, lines), body && element('pre', {}, body)];
  return [element('h4', {}, heading), ...blocks.filter((block) => block !== '')];
}

function copyControl(call: Call): Node {
  const said = element('span', { class: 'muted', role: 'status' });
  const byHand = element('div', { hidden: '' });
  const copy = async (): Promise<void> => {
    const code = await handlerCode(call);
    try {
      await navigator.clipboard.writeText(code);
      said.textContent = call.answer?.payload === undefined ? 'Copied, without a body.' : 'Copied.';
    } catch {
      // A page that is not on localhost or https has no clipboard.
      const text = element('textarea', { rows: 8, readonly: '', 'aria-label': 'Handler code' }, code);
      said.textContent = 'The clipboard is not available. Copy it from here.';
      byHand.hidden = false;
      fill(byHand, text);
      text.select();
    }
  };
  return element(
    'div',
    { class: 'stack' },
    element(
      'div',
      { class: 'line' },
      button('Copy as handler', () => void copy()),
      said,
    ),
    byHand,
  );
}
