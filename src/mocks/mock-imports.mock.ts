import { MockApiModule } from 'ngx-mock-api';
import { withDevtools } from 'ngx-mock-api/devtools';
import { mocks } from './mocks';
import { scenarios } from './scenarios';

// For end-to-end tests, which get it from `routeMocks`.
export { db } from './mocks';

export const mockImports = [
  MockApiModule.forRoot({ mocks, scenarios, delay: 150, onUnhandled: 'warn' }, withDevtools()),
];
