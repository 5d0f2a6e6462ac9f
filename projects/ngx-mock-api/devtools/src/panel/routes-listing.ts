import type { Context } from './context';
import { type Target } from '../steering/override';
import { forceControls } from './force-controls';
import type { Listing } from './list-view';
import { counted, describeEffect } from './wording';

/** Routes are listed by name, as in `GET /api/users/:id`. Those that share one count as one. */
export function routesListing({ server, steering }: Context): Listing<string> {
  let hits = new Map<string, number>();
  const targetOf = (name: string): Target => {
    const [method] = name.split(' ', 1);
    return { scope: 'route', method, target: name.slice(method.length + 1) };
  };
  return {
    whenEmpty: 'There are no routes.',
    items: () => {
      hits = new Map();
      for (const layer of server.layers.active) {
        for (const route of layer.sets.flatMap(({ routes }) => routes)) {
          hits.set(route.name, (hits.get(route.name) ?? 0) + layer.hitsOf(route));
        }
      }
      return [...hits.keys()];
    },
    cellsOf: (name) => {
      const target = targetOf(name);
      const effect = steering.effectOn(target);
      return [
        { text: target.method, class: 'method' },
        { text: target.target, class: 'code clip' },
        ...(effect ? [{ text: describeEffect(effect), class: 'tag warn' }] : []),
        { text: counted(hits.get(name) ?? 0, 'hit'), class: 'figure source' },
      ];
    },
    detailOf: (name) => {
      const { node, refresh } = forceControls(
        steering,
        targetOf(name),
        () =>
          server.log
            .calls()
            .filter(({ route, answer }) => route === name && answer)
            .at(-1)?.answer,
      );
      return { title: name, nodes: [node], refresh };
    },
  };
}
