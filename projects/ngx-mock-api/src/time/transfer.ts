import { Observable } from 'rxjs';
import { after } from './after';

/** Chrome reports progress about this often. */
export const PROGRESS_MS = 50;

export function transferTime(size: number, bandwidth: number): number {
  return Math.round((size / bandwidth) * 1000);
}

/** Moves `size` bytes at `bandwidth`, and emits the count after each step. The last step has all of them. */
export function transfer(size: number, bandwidth: number): Observable<number> {
  const duration = transferTime(size, bandwidth);
  const stride = Math.max(PROGRESS_MS, Math.ceil(1000 / bandwidth));
  return new Observable((subscriber) => {
    const stepFrom = (start: number): void => {
      const end = Math.min(start + stride, duration);
      subscriber.add(after(end - start, () => arriveAt(end)));
    };
    const arriveAt = (time: number): void => {
      subscriber.next(time < duration ? Math.floor((size * time) / duration) : size);
      if (time < duration) stepFrom(time);
      else subscriber.complete();
    };
    stepFrom(0);
  });
}
