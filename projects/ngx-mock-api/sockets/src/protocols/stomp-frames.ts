import { sizeOf } from 'ngx-mock-api/internal';

export const FRAME_END = '\0';

export interface StompFrame {
  readonly command: string;
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body?: string;
}

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\r': '\\r', '\n': '\\n', ':': '\\c' };
const UNESCAPES = Object.fromEntries(Object.entries(ESCAPES).map(([plain, escaped]) => [escaped, plain]));

/** What each version escapes in a header. */
const ESCAPED = { '1.0': undefined, '1.1': /[\\\n:]/g, '1.2': /[\\\r\n:]/g };

export type StompVersion = keyof typeof ESCAPED;

/** The line breaks before it are heart-beats. */
export function readFrame(record: string, version: StompVersion): StompFrame {
  const text = record.replace(/^[\r\n]+/, '');
  const gap = /\r?\n\r?\n/.exec(text);
  const [command, ...lines] = text.slice(0, gap?.index).split(/\r?\n/);
  const unescape = (part: string): string =>
    ESCAPED[version] ? part.replace(/\\./g, (escaped) => UNESCAPES[escaped] ?? escaped) : part;
  const pairs = lines.map((line) => (/^([^:]*):?(.*)$/s.exec(line) ?? []).slice(1).map(unescape));
  // Of a repeated header, the first counts.
  return {
    command,
    headers: Object.fromEntries(pairs.reverse()),
    body: gap ? text.slice(gap.index + gap[0].length) : '',
  };
}

/** The length goes with a body, so that nothing in it can end the frame. */
export function writeFrame({ command, headers, body }: StompFrame, version: StompVersion): string {
  const escaped = ESCAPED[version];
  const escape = (part: string): string =>
    (escaped ? part.replace(escaped, (plain) => ESCAPES[plain]) : part).replace(/[\r\n]/g, ' ').replaceAll('\0', '');
  const lines = Object.entries({ ...headers, 'content-length': body ? `${sizeOf(body)}` : undefined }).flatMap(
    ([name, value]) => (value === undefined ? [] : `${escape(name)}:${escape(value)}\n`),
  );
  return `${command}\n${lines.join('')}\n${body ?? ''}${FRAME_END}`;
}
