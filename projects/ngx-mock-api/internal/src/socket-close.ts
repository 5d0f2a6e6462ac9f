import { sizeOf } from './bytes';
import { badValue } from './messages';

export const NORMAL_CLOSURE = 1000;
/** What a peer reports for a close that named no code. */
export const NO_CLOSE_CODE = 1005;
/** What a peer reports for a connection that was cut or refused. */
export const ABNORMAL_CLOSURE = 1006;
export const MOST_REASON_BYTES = 123;

/** How a server closes a socket. It travels as an error, which passes every operator that reshapes values. */
export class SocketClose {
  constructor(
    readonly code: number,
    readonly reason = '',
  ) {
    const isReserved = code === 1004 || code === ABNORMAL_CLOSURE || (code > 1014 && code < 3000);
    if (!Number.isInteger(code) || code < 1000 || code > 4999 || isReserved) {
      throw badValue('The close code', code, '1000 to 1014 or 3000 to 4999. For 1006, use disconnect()');
    }
    if (typeof reason !== 'string' || sizeOf(reason) > (code === NO_CLOSE_CODE ? 0 : MOST_REASON_BYTES)) {
      throw badValue('The reason', reason, `text of at most ${MOST_REASON_BYTES} bytes, and none with the code 1005`);
    }
  }
}
