import { randomId } from '../encoding/random-id';
import type { PagesOfMocks } from './pages-of-mocks';
import { patchProperty } from './patch-property';

interface Asked {
  readonly id: number;
  readonly url: string;
  readonly init: RequestInit;
}

/** Runs before the worker's own code, and has the page make its requests. It is text, so that no bundler rewrites it. */
const prelude = (channelName: string): string => `(() => {
  const channel = new BroadcastChannel(${JSON.stringify(channelName)});
  const waiting = new Map();
  let count = 0;
  channel.onmessage = ({ data }) => (waiting.get(data.id)(data), waiting.delete(data.id));
  self.fetch = async (...given) => {
    const request = new Request(...given);
    const { url, method, headers, credentials, signal } = request;
    const init = { method, credentials, headers: [...headers], body: (await request.text()) || null };
    const id = ++count;
    channel.postMessage({ id, url, init });
    const { body, head } = await new Promise((resolve, reject) => {
      waiting.set(id, resolve);
      signal.addEventListener('abort', () => reject(signal.reason));
    });
    if (!head) throw new TypeError('Failed to fetch');
    return new Response(body || null, head);
  };
})();
`;

/** Catches a worker that a client makes from its own code to hold a refresh token, as Auth0's does. Returns the undo. */
export function catchWorkers(pages: PagesOfMocks): () => void {
  const { window } = pages;
  const channels: BroadcastChannel[] = [];
  const construct = (Real: typeof Worker, [url, ...rest]: unknown[], asked: object): object => {
    const code = pages.isOn && `${url}`.startsWith('blob:') ? readNow(`${url}`) : '';
    if (!code.includes('refresh_token')) return Reflect.construct(Real, [url, ...rest], asked as typeof Worker);
    const channel = new BroadcastChannel(`ngx-mock-api:worker:${randomId()}`);
    channels.push(channel);
    channel.onmessage = async ({ data }: MessageEvent<Asked>) => channel.postMessage(await answerTo(data, window));
    const whole = URL.createObjectURL(new Blob([prelude(channel.name), code], { type: 'text/javascript' }));
    return Reflect.construct(Real, [whole, ...rest], asked as typeof Worker);
  };
  const undo = patchProperty(window, 'Worker', { value: new Proxy(window.Worker, { construct }) });
  return () => {
    undo();
    for (const channel of channels) channel.close();
  };
}

async function answerTo({ id, url, init }: Asked, window: Window): Promise<object> {
  try {
    const response = await window.fetch(url, init);
    const { status, statusText, headers } = response;
    return { id, body: await response.text(), head: { status, statusText, headers: [...headers] } };
  } catch {
    return { id };
  }
}

/** A constructor cannot wait. */
function readNow(blobUrl: string): string {
  try {
    const request = new XMLHttpRequest();
    request.open('GET', blobUrl, false);
    request.send();
    return request.responseText;
  } catch {
    return '';
  }
}
