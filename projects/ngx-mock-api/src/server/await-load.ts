import { warn } from 'ngx-mock-api/internal';
import { Observable } from 'rxjs';
import type { Call } from './call';

const WARN_AFTER_SECONDS = 3;
const FAIL_AFTER_SECONDS = 10;

/** Emits once the mocks have loaded. A load that waits for this very request never would, so in the end it emits why not. */
export function awaitLoad(call: Call, loading: Promise<void>): Observable<Error | undefined> {
  const explanation = (seconds: number): string =>
    `${call.title} has waited ${seconds} seconds for the function that loads the mocks. If that function sent it, or waits ` +
    `for it, then each waits for the other. Send the function's requests with its own inject(HttpClient), or before its first await.`;
  return new Observable((subscriber) => {
    const end = (error?: Error): void => {
      subscriber.next(error);
      subscriber.complete();
    };
    void loading.then(() => end());
    subscriber.add(afterRealSeconds(WARN_AFTER_SECONDS, () => warn(explanation(WARN_AFTER_SECONDS))));
    subscriber.add(afterRealSeconds(FAIL_AFTER_SECONDS, () => end(new Error(explanation(FAIL_AFTER_SECONDS)))));
  });
}

/** No timer, because a spec may run a fake clock far ahead while a real file loads. */
function afterRealSeconds(seconds: number, task: () => void): () => void {
  const signal = AbortSignal.timeout?.(seconds * 1000);
  signal?.addEventListener('abort', task);
  return () => signal?.removeEventListener('abort', task);
}
