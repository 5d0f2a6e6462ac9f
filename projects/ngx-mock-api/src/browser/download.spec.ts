import { HttpEventType } from '@angular/common/http';
import { respond } from 'ngx-mock-api';
import { concat, finalize, NEVER, Observable, of, throwError } from 'rxjs';
import { startApp, until } from '../../spec-support/app';
import { Chunks } from '../http/chunks';

function listen(source: Observable<string | Uint8Array<ArrayBuffer>>) {
  const { http } = startApp({ mocks: { GET: { '/a': () => respond(new Chunks(source)) } } });
  const heard: unknown[] = [];
  const subscription = http.get('/a', { observe: 'events', reportProgress: true, responseType: 'text' }).subscribe({
    next: (event: any) => heard.push(event.partialText ?? event.body ?? HttpEventType[event.type]),
    error: ({ status }) => heard.push(status),
  });
  return { heard, subscription };
}

describe('a body in chunks', () => {
  it('arrives piece by piece, and shows no character broken', async () => {
    const { heard, subscription } = listen(of('caf', new Uint8Array([0xc3]), new Uint8Array([0xa9])));
    await until(() => subscription.closed);
    expect(heard).toEqual(['Sent', 'ResponseHeader', 'caf', 'caf', 'café', 'café']);
  });

  it('breaks the connection with an error, after the chunks before it', async () => {
    const broken = throwError(() => new Error('cut'));
    const { heard, subscription } = listen(concat(of('one'), broken));
    await until(() => subscription.closed);
    expect(heard).toEqual(['Sent', 'ResponseHeader', 'one', 0]);
  });

  it('is unsubscribed when the app cancels', async () => {
    const ended = jasmine.createSpy();
    const { heard, subscription } = listen(concat(of('one'), NEVER).pipe(finalize(ended)));
    await until(() => heard.includes('one'));
    expect(ended).not.toHaveBeenCalled();
    subscription.unsubscribe();
    expect(ended).toHaveBeenCalled();
  });
});
