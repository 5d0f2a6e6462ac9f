import { openApiBackend } from 'ngx-mock-api/openapi';
import { library } from '../../projects/ngx-mock-api/spec-support/contracts/library';

export const mocks = openApiBackend(library, { data: ({ now }) => ({ authors: [{ name: now.toISOString() }] }) });
