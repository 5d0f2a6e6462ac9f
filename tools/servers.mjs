import { once } from 'node:events';
import { createServer } from 'node:http';

/** Starts a server on loopback, on a port of the system's choice. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const close = async () => {
    server.close().closeAllConnections();
    await once(server, 'close');
  };
  return { port, url: `http://127.0.0.1:${port}`, close };
}

export async function freePort() {
  const { port, close } = await listen();
  await close();
  return port;
}
