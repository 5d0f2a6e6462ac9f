import { type ɵCall as Call } from 'ngx-mock-api';
import { counted } from 'ngx-mock-api/internal';
import type { Context } from '../page/context';
import type { Cell, Listing } from '../ui/list-view';
import { callDetail } from './call-detail';
import { addressOf, durationOf, sourceOf, statusOf, trafficOf } from './wording';

export function callsListing(context: Context): Listing<Call> {
  return {
    whenEmpty: 'No calls yet. They show up here as the app makes them.',
    items: () => [...context.server.log.calls()].reverse(),
    standsOut: ({ outcome }) => outcome === 'unhandled',
    cellsOf: (call) => [
      { text: call.request.method, class: 'method' },
      { text: addressOf(call), class: 'code clip' },
      { text: statusOf(call), class: `figure ${toneOf(call)}` },
      { text: durationOf(call), class: 'figure time' },
      { text: sourceOf(call), class: 'figure source' },
      ...tagsOf(call),
    ],
    detailOf: (call) => callDetail(context, call),
  };
}

function toneOf({ answer }: Call): string {
  if (!answer) return '';
  return answer.status > 0 && answer.status < 400 ? 'good' : 'bad';
}

function tagsOf(call: Call): Cell[] {
  const { dataSource = '', violations } = call;
  const tags = [
    { text: trafficOf(call), class: 'tag' },
    { text: dataSource, class: 'tag' },
    { text: violations.length ? counted(violations.length, 'violation') : '', class: 'tag warn' },
  ];
  return tags.filter(({ text }) => text);
}
