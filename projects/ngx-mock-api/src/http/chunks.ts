import type { Observable } from 'rxjs';

/** A body that is sent piece by piece. Completion ends it, and an error breaks the connection. */
export class Chunks {
  constructor(readonly source: Observable<string | Uint8Array<ArrayBuffer>>) {}
}
