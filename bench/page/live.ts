import { provideHttpClient } from '@angular/common/http';
import { createApplication } from '@angular/platform-browser';
import { setupWorker } from 'msw/browser';
import { http } from 'msw/http';
import { ws } from 'msw/ws';
import { provideMockApi, stream } from 'ngx-mock-api';
import { withNetwork } from 'ngx-mock-api/network';
import { socket, withSockets } from 'ngx-mock-api/sockets';
import { mergeMap } from 'rxjs';

const CHUNK = 'x'.repeat(100);
const SOCKET_URL = `ws://${location.host}/echo`;

function* chunks(count: number) {
  for (let made = 0; made < count; made++) yield CHUNK;
}

/** Each mocks a stream of `count` chunks at `/rows`, and a socket that answers a message with as many, or echoes it for 0. */
const contenders: Record<string, (count: number) => Promise<unknown>> = {
  'ngx-mock-api': (count) => {
    const mocks = {
      GET: { '/rows': () => stream(chunks(count)) },
      WS: { '/echo': () => socket((_, raw) => (count ? raw.pipe(mergeMap(() => chunks(count))) : raw)) },
    };
    const providers = [provideHttpClient(), provideMockApi({ mocks, log: false }, withNetwork(), withSockets())];
    return createApplication({ providers });
  },
  MSW: (count) => {
    const body = (source = chunks(count), encoder = new TextEncoder()) =>
      new ReadableStream({
        pull(controller) {
          const { done, value } = source.next();
          if (done) controller.close();
          else controller.enqueue(encoder.encode(value));
        },
      });
    const echo = ws.link(SOCKET_URL).addEventListener('connection', ({ client }) => {
      client.addEventListener('message', ({ data }) => {
        for (const each of count ? chunks(count) : [data]) client.send(each);
      });
    });
    return setupWorker(
      http.get('/rows', () => new Response(body())),
      echo,
    ).start({ quiet: true });
  },
};

export const liveWorks = {
  async chunks(contender: string, count: number) {
    await contenders[contender](count);
    return [async () => (await (await fetch('/rows')).text()).length, count * CHUNK.length];
  },
  message: (contender: string) => liveWorks.burst(contender, 0),
  async burst(contender: string, count: number) {
    await contenders[contender](count);
    const client = new WebSocket(SOCKET_URL);
    await new Promise((resolve) => (client.onopen = resolve));
    const answered = () =>
      new Promise((resolve) => {
        let heard = 0;
        client.onmessage = ({ data }) => ++heard >= count && resolve(data);
        client.send(CHUNK);
      });
    return [answered, CHUNK];
  },
  /** Reads one chunk of an endless stream each time, and falls behind now and then. */
  async slowReader() {
    await contenders['ngx-mock-api'](Infinity);
    const reader = (await fetch('/rows')).body!.getReader();
    const read = async (count: number) => {
      if (count % 10_000 === 0) await new Promise((resolve) => setTimeout(resolve, 50));
      return (await reader.read()).value!.length;
    };
    return [read, CHUNK.length];
  },
};
