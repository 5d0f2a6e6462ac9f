import { provideMockApi, respond } from 'ngx-mock-api';

export const mockProviders = [
  provideMockApi({ mocks: { GET: { '/api/hello/ada': () => respond({ message: 'Hello, Ada' }) } } }),
];
