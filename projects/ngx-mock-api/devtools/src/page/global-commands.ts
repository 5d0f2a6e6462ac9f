import type { ɵCommands as Commands } from 'ngx-mock-api';

const GLOBAL_NAME = 'ngxMockApi';
const NAMES = [
  'describe',
  'calls',
  'setScenario',
  'setLatency',
  'overrides',
  'override',
  'clearOverrides',
  'snapshot',
  'restore',
  'reset',
] as const satisfies readonly (keyof Commands)[];

/** Lets the console and scripts steer the mocks as the panel does. Returns the undo. */
export function offerCommands(window: object, commands: Commands): () => void {
  const offered = Object.freeze(Object.fromEntries(NAMES.map((name) => [name, commands[name].bind(commands)])));
  Reflect.set(window, GLOBAL_NAME, offered);
  return () => {
    // A second app on the page may have put its own there.
    if (Reflect.get(window, GLOBAL_NAME) === offered) Reflect.deleteProperty(window, GLOBAL_NAME);
  };
}
