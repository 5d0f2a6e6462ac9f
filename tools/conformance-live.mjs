import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';
import { WebSocketServer } from 'ws';

// The real side of the conformance specs for streams and sockets. `conformance/live-plan.ts` has the formats.

const attempts = new Map();
let openGate = () => undefined;
let socketServer;

/** Says whether the request was one for this file. */
export function answerLive({ pathname, searchParams }, request, response) {
  if (pathname === '/conformance/live/gate') {
    openGate();
    response.end();
  } else if (pathname === '/conformance/live/socket-port') {
    void (socketServer ??= listenForSockets()).then((port) => response.end(`${port}`));
  } else if (pathname === '/conformance/live/stream') {
    const [plans, key] = [JSON.parse(searchParams.get('plans')), searchParams.get('key')];
    const attempt = attempts.get(key) ?? 0;
    attempts.set(key, attempt + 1);
    void sendStream(plans[Math.min(attempt, plans.length - 1)], request, response);
  } else {
    return false;
  }
  return true;
}

async function sendStream({ status = 200, headers, chunks = [], then = 'end', inStep }, request, response) {
  if (then === 'drop') return response.destroy();
  response.sendDate = false;
  // A browser would silently repeat a request that is dropped on a connection that it has used before.
  response.writeHead(status, { ...headers, Connection: 'close' }).flushHeaders();
  for (const chunk of chunks) {
    const text =
      typeof chunk === 'string' && chunk.replace(/<([\w-]+)>/g, (_, name) => request.headers[name] ?? 'none');
    response.write(text === false ? Buffer.from(chunk) : text);
    if (inStep) await new Promise((resolve) => (openGate = resolve));
  }
  if (then === 'end') response.end();
  if (then === 'break') await pause(inStep && chunks.length ? 0 : 300).then(() => response.destroy());
}

/** On a port of its own, since Karma's takes every upgrade for itself. */
async function listenForSockets() {
  const planOf = (request) => JSON.parse(new URL(request.url, 'http://any').searchParams.get('plan'));
  const sockets = new WebSocketServer({ noServer: true, handleProtocols: (_, request) => planOf(request).protocol });
  const server = createServer().on('upgrade', (request, socket, rest) => {
    const { refuse, drop, hang, ...plan } = planOf(request);
    socket.on('error', () => undefined).unref();
    if (refuse) socket.end(`HTTP/1.1 ${refuse} No\r\nLocation: /elsewhere\r\nContent-Length: 0\r\n\r\n`);
    else if (drop) socket.destroy();
    else if (!hang) sockets.handleUpgrade(request, socket, rest, (peer) => talk(peer, plan, request));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return server.address().port;
}

function talk(peer, { greet = [], close }, request) {
  peer.on('error', () => undefined);
  for (const message of greet) peer.send(typeof message === 'string' ? message : Buffer.from(message));
  if (close) return peer.close(...close);
  peer.on('message', (data, isBinary) => {
    if (`${data}` === 'cut') peer.terminate();
    else if (`${data}` === 'cookie') peer.send(/conformance-socket=\w+/.exec(request.headers.cookie)?.[0] ?? 'none');
    else peer.send(data, { binary: isBinary });
  });
}
