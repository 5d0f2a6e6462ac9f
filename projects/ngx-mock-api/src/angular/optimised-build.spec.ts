import { MockApiConfig, respond } from 'ngx-mock-api';
import { startApp } from '../../spec-support/app';

function startOptimised(config: MockApiConfig) {
  const globals = globalThis as any;
  const devMode = globals.ngDevMode;
  globals.ngDevMode = false;
  try {
    return startApp({ ...config, mocks: { GET: { '/a': () => respond('mock') } } });
  } finally {
    globals.ngDevMode = devMode;
  }
}

describe('in an optimised build', () => {
  it('the library stays off and says why', () => {
    const warned = spyOn(console, 'warn');
    const app = startOptimised({});
    app.http.get('/a').subscribe();
    app.backend.expectOne('/a');
    expect(warned).toHaveBeenCalledOnceWith(jasmine.stringMatching(/optimised build.*allowInProduction/));
  });

  it('allowInProduction keeps it on', async () => {
    expect(await startOptimised({ allowInProduction: true }).get('/a')).toBe('mock');
  });
});
