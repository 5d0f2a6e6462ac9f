import { defineAuth, oidcProvider, withSignIn } from 'ngx-mock-api/auth';
import { withDevtools } from 'ngx-mock-api/devtools';
import { fixtureMocks } from 'ngx-mock-api/fixtures';
import { withEarlyStart, withNetwork } from 'ngx-mock-api/network';
import { checkContract, openApiMocks } from 'ngx-mock-api/openapi';
import { defineDb, restMocks } from 'ngx-mock-api/rest';
import { socketIo, withSockets } from 'ngx-mock-api/sockets';
import contract from './api.yaml';
import { mocks } from './mocks';

export const config = {
  log: false,
  onUnhandled: 'error' as const,
  mocks: [
    oidcProvider('/sso', defineAuth({ users: [{ username: 'ada' }] })),
    checkContract(contract),
    mocks,
    restMocks(defineDb({ posts: [{ id: 1, title: 'from a database' }] }, { persist: 'posts' }), { base: '/api' }),
    fixtureMocks({ base: '/api', load: (file) => import(`./files/${file}.json`) }),
    openApiMocks(contract),
    socketIo('/', { push: { news: ['from a socket'] } }),
  ],
};
export const features = [withEarlyStart(), withSignIn(), withNetwork(), withSockets(), withDevtools()];
