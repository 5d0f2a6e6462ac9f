import { sizeOf } from 'ngx-mock-api/internal';

export const FRAME_END = '\0';

export interface StompFrame {
  readonly command: string;
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body?: string;
}

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\r': '\\r', '\n': '\\n', ':': '\\c' };
const UNESCAPES = Object.fromEntries(Object.entries(ESCAPES).map(([plain, escaped]) => [escaped, plain]));

/** The line breaks before it are heart-beats. */
export function readFrame(record: string): StompFrame {
  const text = record.replace(/^[\r\n]+/, '');
  const gap = /\r?\n\r?\n/.exec(text);
  const [command, ...lines] = text.slice(0, gap?.index).split(/\r?\n/);
  const unescape = (part: string): string =>
    command === 'CONNECT' ? part : part.replace(/\\./g, (escaped) => UNESCAPES[escaped] ?? escaped);
  const pairs = lines.map((line) => (/^([^:]*):?(.*)$/s.exec(line) ?? []).slice(1).map(unescape));
  // Of a repeated header, the first counts.
  return {
    command,
    headers: Object.fromEntries(pairs.reverse()),
    body: gap ? text.slice(gap.index + gap[0].length) : '',
  };
}

/** The length goes with a body, so that nothing in it can end the frame. */
export function writeFrame({ command, headers, body }: StompFrame): string {
  const escape = (part: string): string => part.replace(/[\\\r\n:]/g, (plain) => ESCAPES[plain]).replaceAll('\0', '');
  const lines = Object.entries({ ...headers, 'content-length': body ? `${sizeOf(body)}` : undefined }).flatMap(
    ([name, value]) => (value === undefined ? [] : `${escape(name)}:${escape(value)}\n`),
  );
  return `${command}\n${lines.join('')}\n${body ?? ''}${FRAME_END}`;
}

/** In a key, `*` is one segment of a destination and a last `**` all that is left. An exact key comes first. */
export function keyFor(destination: string, keys: readonly string[]): string | undefined {
  const segments = destination.split(/[/.]/);
  const fits = (key: string): boolean => {
    const wanted = key.split(/[/.]/);
    const isOpenEnded = wanted.at(-1) === '**';
    const hasLength = isOpenEnded ? segments.length >= wanted.length : segments.length === wanted.length;
    return key.includes('*') && hasLength && wanted.every((part, at) => /^\*\*?$/.test(part) || part === segments[at]);
  };
  return keys.includes(destination) ? destination : keys.find(fits);
}
