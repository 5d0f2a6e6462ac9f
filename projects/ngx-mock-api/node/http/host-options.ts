import { join } from 'node:path';
import { findWorkspace } from '../../workspace/project';
import { FileStorage } from '../host/file-storage';
import type { HostOptions } from '../host/node-host';
import type { HttpFront } from './http-front';

const DATA_FOLDER = '.ngx-mock-api';

/** Those of a host behind a front. Persisted databases are in the workspace, or else where the server was started. */
export function hostOptionsFor(front: HttpFront, appUrl: string, persists: boolean): HostOptions {
  const folder = join(findWorkspace(process.cwd()) ?? process.cwd(), DATA_FOLDER);
  const { steps, allowedOrigins } = front;
  return { kind: 'server', appUrl, steps, allowedOrigins, storage: persists ? new FileStorage(folder) : undefined };
}
