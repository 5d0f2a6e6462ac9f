import { TestBed } from '@angular/core/testing';
import { provideMockApi, respond, sse } from 'ngx-mock-api';
import { earlyPatches } from 'ngx-mock-api/internal';
import { withNetwork } from 'ngx-mock-api/network';
import { socket, withSockets } from 'ngx-mock-api/sockets';
import { MockApiController, provideMockApiTesting } from 'ngx-mock-api/testing';
import { NEVER } from 'rxjs';
import { urlOf } from '../../conformance/answer-plan';
import { pause } from '../../spec-support/app';
import { useIdlePatches } from '../../spec-support/idle-patches';

describe('the idle patches', () => {
  useIdlePatches();

  it('lead what a client has kept to the mocks of each app in turn, and else to the real server', async () => {
    const kept = { fetch, XMLHttpRequest, WebSocket, EventSource };
    for (const name of ['one', 'two']) {
      const mocks = {
        GET: { '/a': () => respond(name), '/events': () => sse(NEVER) },
        WS: { '/a': () => socket(() => NEVER) },
      };
      TestBed.configureTestingModule({ providers: [provideMockApiTesting({ mocks }, withNetwork(), withSockets())] });
      const api = TestBed.inject(MockApiController);
      const [xhr, webSocket, source] = [
        new kept.XMLHttpRequest(),
        new kept.WebSocket('/a'),
        new kept.EventSource('/events'),
      ];
      xhr.open('GET', '/a');
      xhr.send();
      const answered = await (await kept.fetch.call(undefined, '/a')).text();
      await api.settled();
      expect([answered, xhr.responseText, webSocket.readyState, source.readyState]).toEqual([name, name, 1, 1]);
      expect([xhr instanceof kept.XMLHttpRequest, webSocket instanceof kept.WebSocket]).toEqual([true, true]);
      TestBed.resetTestingModule();
    }
    expect(await (await kept.fetch.call(undefined, urlOf({ text: 'real' }))).text()).toBe('real');
  });

  it('warn of what was sent before the mocks had started, if a mock would have answered', async () => {
    const warn = spyOn(console, 'warn');
    earlyPatches()!.missed = [];
    new XMLHttpRequest().open('post', '/socket.io/');
    await fetch(urlOf({ text: 'real' }));
    const mocks = async () => ({ POST: { '/socket.io': () => respond() } });
    TestBed.configureTestingModule({ providers: [provideMockApi({ mocks }, withNetwork())] }).inject(
      MockApiController,
      null,
    );
    await pause();
    expect(warn).toHaveBeenCalledOnceWith(jasmine.stringContaining('POST /socket.io/ went to the real server'));
  });
});
