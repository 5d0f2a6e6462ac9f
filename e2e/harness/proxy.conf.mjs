import { mockProxy } from 'ngx-mock-api/server';

export default await mockProxy(['/api', '/__mocks'], { entry: 'e2e/harness/proxied-mocks.ts' });
