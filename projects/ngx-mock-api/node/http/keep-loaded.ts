import { printable, reasonOf } from 'ngx-mock-api/internal';
import { concatMap } from 'rxjs';
import type { Program } from '../entry/bundle';
import { watchEntry } from '../entry/watch-entry';
import { type HostOptions, NodeHost } from '../host/node-host';
import type { HttpFront } from './http-front';

interface Loading {
  readonly hostOptions: HostOptions;
  /** The one to start with. */
  readonly scenario?: string;
  readonly onReload: () => void;
}

/** Gives a front its first host, and another whenever the entry's files change and still work. */
export function keepLoaded(
  entry: string,
  front: HttpFront,
  { hostOptions, scenario, onReload }: Loading,
): Promise<NodeHost> {
  const start = async (load: () => Promise<Program>): Promise<NodeHost> => {
    const host = await NodeHost.start(await load(), hostOptions);
    const { layers } = host.server;
    const chosen = front.host?.server.layers.scenario();
    // A scenario that the new files no longer have ends.
    layers.setScenario((front.host ? layers.scenarioNames.find((name) => name === chosen) : scenario) ?? null);
    front.host?.close();
    return (front.host = host);
  };
  const restart = (load: () => Promise<Program>): Promise<void> =>
    start(load).then(onReload, (error) => console.error(`${printable(reasonOf(error))}\nThe mocks from before stay.`));

  return new Promise((resolve, reject) => {
    // A failure of the first start ends the subscription, and with it the watching.
    watchEntry(entry)
      .pipe(concatMap((load, count) => (count ? restart(load) : start(load).then(resolve))))
      .subscribe({ error: reject });
  });
}
