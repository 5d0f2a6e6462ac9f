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
  /** Gives each host the state that it starts from. */
  readonly restore?: (commands: NodeHost['commands']) => void;
  readonly onReload: () => void;
}

/** Gives a front its first host, and another whenever the entry's files change and still work. */
export function keepLoaded(
  entry: string,
  front: HttpFront,
  { hostOptions, scenario, restore, onReload }: Loading,
): Promise<NodeHost> {
  const start = async (load: () => Promise<Program>): Promise<NodeHost> => {
    const host = await NodeHost.start(await load(), hostOptions);
    try {
      restore?.(host.commands);
      if (front.host) takeSteeringOf(front.host, host);
      else if (scenario !== undefined) host.commands.setScenario(scenario);
    } catch (error) {
      host.close();
      throw error;
    }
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

/** What was chosen and forced outlasts a reload. A scenario that the new files no longer have ends. */
function takeSteeringOf({ server: earlier }: NodeHost, { server }: NodeHost): void {
  server.layers.setScenario(server.layers.scenarioNames.find((name) => name === earlier.layers.scenario()) ?? null);
  server.steering.replace(earlier.steering.overrides, earlier.steering.latency);
}
