import { ɵdescribeEffect as describeEffect, type ɵTarget as Target } from 'ngx-mock-api';
import { counted, METHODS } from 'ngx-mock-api/internal';
import type { Context, Reply } from '../page/context';
import type { Listing } from '../ui/list-view';
import { type Choice, forceControls } from './force-controls';
import { routeTarget } from './route-target';

/** Routes are listed by name, as in `GET /api/users/:id`. Those that share one count as one. */
export function routesListing({ server, steering }: Context): Listing<string> {
  let hits = new Map<string, number>();
  const latestAnswer = (name: string, { scope, method }: Target): Reply | null | undefined =>
    server.log
      .calls()
      .filter(
        ({ route, answer, request }) => route === name && answer && (scope === 'route' || request.method === method),
      )
      .at(-1)?.answer;
  return {
    whenEmpty: 'There are no routes.',
    items: () => {
      hits = new Map();
      for (const layer of server.layers.active) {
        for (const route of layer.listedRoutes) {
          hits.set(route.name, (hits.get(route.name) ?? 0) + layer.hitsOf(route));
        }
      }
      return [...hits.keys()];
    },
    cellsOf: (name) => {
      const choices = choicesFor(name);
      const tags = choices.flatMap(({ target }) => {
        const lead = target.scope === 'method' ? `${target.method} ` : '';
        return steering.effectsOn(target).map((effect) => ({ text: lead + describeEffect(effect), class: 'tag warn' }));
      });
      const [{ target: whole }] = choices;
      return [
        { text: whole.method, class: 'method' },
        { text: whole.target, class: 'code clip' },
        ...tags,
        { text: counted(hits.get(name) ?? 0, 'hit'), class: 'figure source' },
      ];
    },
    detailOf: (name) => {
      const { node, refresh } = forceControls(steering, choicesFor(name), (target) => latestAnswer(name, target));
      return { title: name, nodes: [node], refresh };
    },
  };
}

/** The whole route, and each method of one that takes any. */
function choicesFor(name: string): Choice[] {
  const methods = name.startsWith('ANY ') ? METHODS.filter((method) => method !== 'ANY' && method !== 'WS') : [];
  return [
    { label: 'every method', target: routeTarget(name) as Target },
    ...methods.map((method) => ({ label: method, target: routeTarget(name, method) as Target })),
  ];
}
