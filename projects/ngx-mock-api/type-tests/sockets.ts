import { defineMocks, sse, stream } from 'ngx-mock-api';
import { acknowledge, signalRHub, socket, socketIo, stompBroker } from 'ngx-mock-api/sockets';
import { map, of } from 'rxjs';

defineMocks({
  GET: { '/a': () => stream(new Response().body!), '/b': () => sse([{ data: 1, id: 2 }]) },
  WS: {
    '/rooms/:room': ({ params }) =>
      socket<{ text: string }>((incoming) => incoming.pipe(map(({ text }) => params.room + text))),
  },
});
// @ts-expect-error The pattern has no such parameter.
defineMocks({ WS: { '/rooms/:room': ({ params }) => socket(() => of(params.id)) } });
// @ts-expect-error An event has no such field.
sse(of({ text: 'a' }));

interface FromClient {
  add(a: number, b: number): Promise<number>;
  rename(name: string, acknowledge: (isDone: boolean) => void): void;
  save(text: string, acknowledge: (error: string | null, id?: number) => void): void;
  ping(): void;
}
interface ToClient {
  news(text: string): void;
  line(user: string, count: number): void;
}

signalRHub<FromClient, ToClient>('/hub', ({ send }) => ({
  on: { add: (a, b) => of(a + b), ping: () => send('line', 'Ada', 1) },
  push: { news: of('a'), line: { args: of<[string, number]>(['Ada', 1]) } },
}));
socketIo<FromClient, ToClient>('/', { on: { rename: (name) => name.length > 0 } });
stompBroker<{ '/app/a': (body: { id: number }) => string }>('/ws', {
  on: { '/app/a': ({ id }, { destination }) => destination + id },
});

// @ts-expect-error The result is a number.
signalRHub<FromClient, ToClient>('/hub', { on: { add: () => 'three' } });
// @ts-expect-error The client sends no such message.
signalRHub<FromClient, ToClient>('/hub', { on: { subtract: () => 1 } });
// @ts-expect-error The acknowledgement takes a boolean.
socketIo<FromClient, ToClient>('/', { on: { rename: (name) => name } });
socketIo<FromClient, ToClient>('/', { on: { save: (text) => acknowledge(null, text.length) } });
// @ts-expect-error The id is a number.
socketIo<FromClient, ToClient>('/', { on: { save: (text) => acknowledge(null, text) } });
// @ts-expect-error News is text.
socketIo<FromClient, ToClient>('/', { push: { news: of(1) } });
// @ts-expect-error A line has two arguments.
signalRHub<FromClient, ToClient>('/hub', ({ send }) => ({ on: { ping: () => send('line', 'Ada') } }));
