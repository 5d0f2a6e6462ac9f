import { isBlob, joinBytes, type Payload, readBlob } from 'ngx-mock-api/internal';
import { Reply } from './reply';

/** A few packed kilobytes can stand for gigabytes. */
const MOST_UNPACKED_BYTES = 128 * 2 ** 20;
const FORMATS: Readonly<Record<string, string | undefined>> = {
  gzip: 'gzip',
  'x-gzip': 'gzip',
  deflate: 'deflate',
  br: 'brotli',
  zstd: 'zstd',
};

/** Whether a body may be what its `Content-Encoding` says. Text never is: its header was copied from a recording. */
export function mayBePacked(payload: unknown, coding: string | null | undefined): payload is Exclude<Payload, string> {
  return !!formatOf(coding) && (isBlob(payload) || ArrayBuffer.isView(payload));
}

/** `undefined` where the bytes are not really packed, or the platform cannot unpack them. */
export async function unpack(
  payload: Exclude<Payload, string>,
  coding: string | null | undefined,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    const { readable, writable } = new DecompressionStream(formatOf(coding) as CompressionFormat);
    const writer = writable.getWriter();
    const bytes = isBlob(payload) ? new Uint8Array(await readBlob(payload)) : payload;
    // The reader hears of the same failure.
    Promise.all([writer.write(bytes), writer.close()]).catch(() => undefined);
    return await readAll(readable);
  } catch {
    return undefined;
  }
}

/** The reply as a browser hands it to the app. `undefined` for one that is so already. */
export function unpackedReply(reply: Reply): Promise<Reply> | undefined {
  const { payload, fields } = reply;
  if (!mayBePacked(payload, fields['content-encoding'])) return undefined;
  return unpack(payload, fields['content-encoding']).then((bytes) =>
    bytes ? new Reply({ ...reply, payload: bytes, size: bytes.length }) : reply,
  );
}

function formatOf(coding: string | null | undefined): string | undefined {
  return coding ? FORMATS[coding.trim().toLowerCase()] : undefined;
}

async function readAll(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const reader = stream.getReader();
  const pieces = [];
  for (let size = 0; size <= MOST_UNPACKED_BYTES;) {
    const { value } = await reader.read();
    if (!value) return joinBytes(pieces);
    pieces.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}
