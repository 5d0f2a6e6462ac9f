import { type ɵCall as Call, ɵoperationTarget as operationTarget } from 'ngx-mock-api';
import { headerFields } from 'ngx-mock-api/internal';
import type { Context } from '../page/context';
import type { Detail } from '../ui/detail-pane';
import { element, fill, type Part, whenChanged } from '../ui/dom';
import { copyControl } from '../ui/hand-out';
import { bodyView } from './body-view';
import { connectionView } from './connection-view';
import { type Choice, forceControls } from './force-controls';
import { handlerCode } from './handler-code';
import { routeTarget } from './route-target';
import { addressOf, MOST_SHOWN } from './wording';

/** An opened call: what went wrong, if anything, then the bodies, and beside them all the rest. */
export function callDetail(context: Context, call: Call): Detail {
  const bodies = element('div', { class: 'stack' });
  const problems = element('div', { class: 'stack' });
  const about = element('div', { class: 'stack' });
  const force = element('div');
  const headers = element('div', { class: 'stack' });
  let connection: Part | undefined;
  let controls: Part | undefined;

  const drawBodies = whenChanged(() => {
    const { request, answer } = call;
    connection ??= call.connection ? connectionView(call, call.connection) : undefined;
    const ofAnswer = answer?.status ? bodyView(`Answer: ${answer.status} ${answer.statusText}`, 'Body', answer) : [];
    fill(
      bodies,
      ...(connection ? [connection.node] : ofAnswer),
      !answer?.status && element('p', { class: 'muted' }, withoutAnswer(call)),
      ...(request.payload === null ? [] : bodyView('Request', 'Request body', request)),
    );
  });
  const drawAbout = whenChanged(() => {
    const notes = call.notes.filter((note) => !call.violations.includes(note));
    fill(problems, ...problemsOf(context, call).map((text) => element('p', { class: 'hint' }, text)));
    problems.hidden = !problems.hasChildNodes();
    fill(about, whoAnswered(call), ...notes.map((note) => element('p', { class: 'muted' }, note)));
    fill(
      headers,
      ...headersView('Headers of the answer', call.answer?.fields ?? {}),
      ...headersView('Headers of the request', headerFields(call.request.headers)),
    );
  });
  const drawControls = whenChanged(() => {
    controls = forceControls(context.steering, choicesFor(call), () => call.answer);
    fill(force, controls.node);
  });
  const refresh = (): void => {
    drawBodies(call.connection ?? call.answer ?? call.state);
    drawAbout(call.outcome, call.answer, call.notes.length);
    drawControls(call.route);
    connection?.refresh();
    controls?.refresh();
  };
  refresh();

  const copy = copyControl({
    label: 'Copy as handler',
    subject: 'Handler code',
    text: () => handlerCode(call),
    confirmation: () =>
      call.answer?.payload === undefined && !call.connection ? 'Copied, without a body.' : 'Copied.',
  });
  const columns = element(
    'div',
    { class: 'columns' },
    bodies,
    element('div', { class: 'stack' }, about, force, copy, headers),
  );
  return { title: `${call.request.method} ${addressOf(call)}`, nodes: [problems, columns], refresh };
}

/** What can be forced for the calls that are like this one. The first is chosen at the start. */
function choicesFor({ request: { method, url }, route, operations }: Call): Choice[] {
  const names = method === 'WS' || !route ? [] : [...new Set(operations.flatMap(({ name }) => name ?? []))];
  const onRoute = route ? routeTarget(route, method) : undefined;
  return [
    ...names.map((name) => ({ label: `operation ${name}`, target: operationTarget(name) })),
    { label: 'this URL', target: { scope: 'url', method, target: url.href } },
    ...(onRoute ? [{ label: `${method} ${onRoute.target}`, target: onRoute }] : []),
  ];
}

function problemsOf({ server, page }: Context, call: Call): readonly string[] {
  if (call.outcome !== 'unhandled') return call.violations;
  const nearest = server.nearestRoute(call, page);
  const hint = nearest ? `The nearest route is ${nearest}.` : 'No route comes near it.';
  return [`No mock answers this. ${hint}`, ...call.violations];
}

/** For a call that the option `real` has sent on, a note says so. */
function whoAnswered({ outcome, route, realBy }: Call): Node | undefined {
  if (outcome === 'unhandled' || realBy !== undefined) return undefined;
  const lead = outcome === 'passthrough' ? 'Passed to the real backend by ' : 'Route: ';
  return element('p', {}, lead, element('span', { class: 'code' }, route ?? 'still loading'));
}

function withoutAnswer({ state }: Call): string {
  return {
    'in-flight': 'There is no answer yet.',
    cancelled: 'The app cancelled it before there was an answer.',
    answered: 'The connection failed or timed out.',
  }[state];
}

function headersView(heading: string, fields: Readonly<Record<string, string>>): Node[] {
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}`);
  if (!lines.length) return [];
  return [element('h4', {}, heading), element('pre', { class: 'muted' }, lines.join('\n').slice(0, MOST_SHOWN))];
}
