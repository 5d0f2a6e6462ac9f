import type { ProviderToken } from '@angular/core';
import type { ɵStep as Step } from 'ngx-mock-api';
import { warn } from 'ngx-mock-api/internal';
import { MockApiController, ɵProblems as Problems } from 'ngx-mock-api/testing';
import type { Program } from '../entry/bundle';
import { type HostOptions, NodeHost } from './node-host';

/** A host that remembers its calls and its problems, with the controller that a test asks about them. */
export async function startControlled<Exports>(
  program: Program,
  options: HostOptions,
): Promise<{
  host: NodeHost;
  controller: MockApiController & { inject<T>(token: ProviderToken<T>): T; exports: Exports };
}> {
  const problems = new Problems();
  const keeping: Step = {
    stage: 'rules',
    onRequest: (exchange) => ({
      ...exchange,
      report: ({ message, cause, isWarning }) => (isWarning ? warn(message) : problems.add(message, cause)),
    }),
  };
  const host = await NodeHost.start(program, {
    ...options,
    steps: [...(options.steps ?? []), keeping],
    providers: [MockApiController, { provide: Problems, useValue: problems }],
  });
  const inject = <T>(token: ProviderToken<T>): T => host.injector.get(token);
  return { host, controller: Object.assign(inject(MockApiController), { inject, exports: host.exports as Exports }) };
}
