import { defineMocks, type Mocks, ɵwithLifecycle as withLifecycle } from 'ngx-mock-api';
import { Contract } from './contract';
import type { readContract } from './read-contract';

/** Builds a set from a contract. Where that has yet to be loaded, requests wait for it. */
export function mocksFrom(
  source: ReturnType<typeof readContract>,
  build: (contract: Contract) => Mocks,
): { readonly mocks: Mocks; readonly whenBuilt: () => Promise<void> } {
  if (source instanceof Contract) return { mocks: build(source), whenBuilt: () => Promise.resolve() };
  let building: Promise<Mocks> | undefined;
  const load = (): Promise<Mocks> => (building ??= source().then(build));
  return { mocks: withLifecycle(defineMocks({}), { load }), whenBuilt: async () => void (await load()) };
}
