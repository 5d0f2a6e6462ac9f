import { from, isObservable, Observable, type ObservableInput } from 'rxjs';

interface AnyIterator<T> {
  next(): IteratorResult<T> | PromiseLike<IteratorResult<T>>;
  return?(): unknown;
}

/** A source that can wait gives one value for each demand. Any other gives its values when it likes. */
export function onDemand<T>(source: ObservableInput<T>, demands: Observable<void>): Observable<T> {
  return new Observable((subscriber) => {
    const iterator = iteratorOf(source);
    if (!iterator) return from(source).subscribe(subscriber);
    let isAsking = false;
    const onError = (error: unknown): void => subscriber.error(error);
    const onResult = (result: IteratorResult<T>): void => {
      isAsking = false;
      if (result.done) subscriber.complete();
      else subscriber.next(result.value);
    };
    const ask = (): void => {
      if (isAsking) return;
      isAsking = true;
      try {
        const result = iterator.next();
        if ('then' in result) result.then(onResult, onError);
        else onResult(result);
      } catch (error) {
        onError(error);
      }
    };
    subscriber.add(demands.subscribe(ask));
    // Nobody is left to hear that the source failed as it was stopped.
    return () => void new Promise((resolve) => resolve(iterator.return?.())).catch(() => undefined);
  });
}

function iteratorOf<T>(source: ObservableInput<T>): AnyIterator<T> | undefined {
  if (isObservable(source)) return undefined;
  const given = Object(source) as Partial<ReadableStream<T> & AsyncIterable<T> & Iterable<T>>;
  // Unlike a stream's own iterator, its reader can be cancelled while a read is waiting.
  const reader = given.getReader?.();
  if (reader) return { next: () => reader.read() as Promise<IteratorResult<T>>, return: () => reader.cancel() };
  return given[Symbol.asyncIterator]?.() ?? given[Symbol.iterator]?.();
}
