import { describe, expect, it } from 'vitest';
import { scanned, typings } from '../spec-support/scanned-app';

const ONE_CALL = "http.get('http://localhost:3000/api/a');";

describe('the report of a scan', () => {
  it('names each client that it cannot read, and does not read as complete', () => {
    const { report } = scanned(
      `import { ODataServiceFactory } from 'angular-odata';
      import { PetService } from '@shop/client';
      import { Plain } from '@shop/widgets';
      import { environment } from './generated/environment';
      new XMLHttpRequest(); ${ONE_CALL}`,
      {
        ...typings(
          '@shop/client',
          "import { HttpClient } from '@angular/common/http'; export class PetService { constructor(http: HttpClient) }",
        ),
        ...typings('@shop/widgets', 'export class Plain {}'),
      },
    );
    expect(report.split('\n')).toEqual([
      'Understood 1 of 1 call that it could find: 1 operation below http://localhost:3000/api.',
      '',
      'That is not all that the app asks for:',
      expect.stringMatching(/app.ts:8: it imports generated\/environment, which is not there\. Generate/),
      expect.stringMatching(/app.ts:5: the scan cannot read what angular-odata sends\. Write routes/),
      expect.stringMatching(/app.ts:6: the scan cannot read what @shop\/client sends/),
      expect.stringMatching(/app.ts:9: the scan cannot read what XMLHttpRequest sends.*withNetwork\(\)/),
    ]);
  });

  it('names each write that will not be stored, with the line that stores it', () => {
    const { report } = scanned(`interface Pet { id: number; name: string; status: 'new' | 'sold' }
      http.get<Pet[]>('/api/pets');
      (pet: Pet) => [http.get<Pet>('/api/pets/' + pet.id), http.put('/api/pets/' + pet.id, pet)];
      (id: number) => ['sell', 'wash'].map(() => [http.post(\`/api/pets/\${id}/sell\`, {}), http.post(\`/api/pets/\${id}/wash\`, {})]);
      http.post('/api/login', { username: '', password: '' });`);
    expect(report.split('\n').slice(2)).toEqual([
      expect.stringContaining('put it in the option "operations"'),
      "  'POST /pets/{id}/wash': { kind: 'action', collection: 'pets', set: { status: 'sold' } },",
    ]);
  });

  it('says which base it has taken from the settings, which go before a default in the code', () => {
    const code = `declare const store: { get(name: string): string };
      class Client { base = 'https://generated.test'; load() { return http.get(this.base + '/pets'); } }
      inject(Client).base = store.get('api_url');`;
    const settings = { 'src/assets/config.json': '\ufeff{ "api_url": "http://localhost:8081/rpc/" }' };
    const app = scanned(code, settings);
    expect(app.requestsIn('')).toEqual(['GET http://localhost:8081/rpc/pets']);
    expect(app.report).toContain('"api_url" is http://localhost:8081/rpc/, as in src/assets/config.json.');
    expect(scanned(code, settings, '/other').requestsIn('')).toEqual(['GET /other/pets']);
  });
});

describe('connections that stay open', () => {
  const app = scanned(`import { HubConnectionBuilder } from '@microsoft/signalr';
    import { Client } from '@stomp/stompjs';
    import { io } from 'socket.io-client';
    import { webSocket } from 'rxjs/webSocket';
    declare const SockJS: any, given: string; ${ONE_CALL}
    (user: string) => new HubConnectionBuilder().withUrl('/hubs/chat?user=' + user).build().invoke('Send', 1);
    new Client({ brokerURL: 'ws://localhost:3000/ws', webSocketFactory: () => new SockJS('/sock') });
    io('http://localhost:3000/news', { path: '/live' });
    (id: number) => new EventSource(\`/api/jobs/\${id}/events\`);
    webSocket(\`\${location.protocol === 'https:' ? 'wss' : 'ws'}://\${location.host}/feed\`);
    webSocket('wss://prices.test/v1');
    new EventSource(given);`);

  it('each get a set of mocks that accepts them', () => {
    expect(app.needs).toEqual({
      features: ['withNetwork', 'withSockets'],
      polyfill: true,
      sets: [
        "signalRHub('/hubs/chat', { on: { Send: () => null } })",
        "stompBroker('http://localhost:3000/ws', {})",
        "stompBroker('/sock', {})",
        "socketIo('http://localhost:3000/news', {}, { path: '/live' })",
        "defineMocks({ GET: { '/api/jobs/:id/events': () => sse(NEVER) } })",
        "defineMocks({ WS: { '/feed': () => socket(() => NEVER) } })",
      ],
    });
  });

  it('are named where they get none', () => {
    expect(app.report).toMatch(/app.ts:16: EventSource connects to a URL that only the running app knows\. To mock/);
    expect(app.report).toMatch(/app.ts:15: WebSocket connects to another party's origin.*prices\.test/);
  });
});

describe('Apollo', () => {
  const code = `import { HttpLink } from 'apollo-angular/http'; inject(HttpLink).create({ uri: 'http://localhost:4000/graphql' });`;

  it('is found with all parts of its schema, and without the files of its operations', () => {
    const files = {
      'schema/root.graphqls': 'type Query { pets: [Pet] }',
      'schema/pet.graphqls': 'type Pet { name: String }',
      'src/pets.graphql': 'query Pets { pets { name } }',
    };
    expect(scanned(code, files).graphQl).toMatchObject({
      urls: ['http://localhost:4000/graphql'],
      schemaFiles: ['schema/root.graphqls', 'schema/pet.graphqls'],
    });
  });

  it('is named where the workspace has no schema', () => {
    expect(scanned(code).report).toContain(
      "has no schema. Add graphqlMocks('http://localhost:4000/graphql', { schema })",
    );
  });
});
