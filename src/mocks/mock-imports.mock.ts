import { MockApiModule } from 'ngx-mock-api';
import { withDevtools } from 'ngx-mock-api/devtools';
import { withSockets } from 'ngx-mock-api/sockets';
import { mocks } from './mocks';
import { scenarios } from './scenarios';

// For end-to-end tests, which get them from `routeMocks`.
export { auth } from './auth';
export { db } from './db';

export const mockImports = [
  MockApiModule.forRoot({ mocks, scenarios, delay: 150, onUnhandled: 'warn' }, withSockets(), withDevtools()),
];
