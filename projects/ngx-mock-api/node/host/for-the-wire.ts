import { ɵReply as Reply } from 'ngx-mock-api';
import { isBlob, toBytes } from 'ngx-mock-api/internal';
import type { ObservableInput } from 'rxjs';
import { isKnownCoding, unpacked } from './packing';
import type { Incoming } from './wire';

/** A mock's reply as a web server would send it: with headers that are true of its body, and only the range that was asked for. */
export function forTheWire(reply: Reply, request: Incoming): ObservableInput<Reply> {
  const { payload, fields } = reply;
  const needsLook =
    'range' in request.headers || ['content-encoding', 'transfer-encoding', 'trailer'].some((name) => name in fields);
  if (reply.isReal || !needsLook) return [reply];
  const finish = (whole: Reply): Reply => inRange(withTrueHeaders(whole), request);
  if (!isBlob(payload)) return [finish(reply)];
  return payload.arrayBuffer().then((bytes) => finish(new Reply({ ...reply, payload: new Uint8Array(bytes) })));
}

/** Headers that were copied from a recording describe the body as it once travelled. */
function withTrueHeaders(reply: Reply): Reply {
  const { payload, chunks } = reply;
  const fields = { ...reply.fields };
  delete fields['trailer'];
  if (chunks) return new Reply({ ...reply, fields });
  delete fields['transfer-encoding'];
  const coding = fields['content-encoding'] ?? '';
  const isPacked = payload instanceof Uint8Array && (!isKnownCoding(coding) || !!unpacked(payload, coding));
  if (payload && !isPacked) delete fields['content-encoding'];
  return new Reply({ ...reply, fields });
}

/** One range of a file. A server may ignore any other wish, and send all of it. */
function inRange(reply: Reply, { method, headers }: Incoming): Reply {
  const { status, payload, size, fields, isJson } = reply;
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(headers['range'] ?? '') ?? [];
  const isFile = status === 200 && !!payload && !isBlob(payload) && !isJson && !fields['content-encoding'];
  const isSameVersion = [undefined, fields['etag'], fields['last-modified']].includes(headers['if-range']);
  const isBackwards = !!first && !!last && Number(last) < Number(first);
  if (method !== 'GET' || !(first || last) || !isFile || !isSameVersion || isBackwards) return reply;

  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(size, Number(last) + 1) : size;
  if (start >= size) {
    const refusal = { ...fields, 'content-range': `bytes */${size}`, 'content-length': '0' };
    return new Reply({ status: 416, statusText: 'Range Not Satisfiable', fields: refusal });
  }
  const part = { 'content-range': `bytes ${start}-${end - 1}/${size}`, 'content-length': `${end - start}` };
  return new Reply({
    ...reply,
    status: 206,
    statusText: 'Partial Content',
    fields: { 'accept-ranges': 'bytes', ...fields, ...part },
    payload: toBytes(payload).subarray(start, end),
    size: end - start,
  });
}
