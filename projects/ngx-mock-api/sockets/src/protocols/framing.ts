import { mergeMap, type Observable } from 'rxjs';
import type { Frames } from '../answers/socket';

/** The records of a protocol that ends each with one character, however the messages of the socket divide them. */
export function recordsIn(frames: Frames, terminator: string): Observable<string> {
  const decoder = new TextDecoder();
  let unfinished = '';
  return frames.pipe(
    mergeMap((frame) => {
      const text = typeof frame === 'string' ? frame : decoder.decode(frame, { stream: true });
      const records = (unfinished + text).split(terminator);
      unfinished = records.pop() ?? '';
      return records;
    }),
  );
}
