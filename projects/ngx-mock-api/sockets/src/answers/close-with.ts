import { SocketClose } from 'ngx-mock-api/internal';
import { concatWith, type MonoTypeOperatorFunction, throwError } from 'rxjs';

/**
 * Closes the socket with this code when its source completes. Without it, the code is 1000.
 *
 * ```ts
 * socket(() => of('Your session has ended').pipe(closeWith(4001, 'expired')));
 * ```
 */
export function closeWith<T>(code: number, reason?: string): MonoTypeOperatorFunction<T> {
  const close = new SocketClose(code, reason);
  return concatWith<T, [never]>(throwError(() => close));
}
