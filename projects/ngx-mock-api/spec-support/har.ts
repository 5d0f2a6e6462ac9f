export const API = 'https://api.test';

interface Details {
  status?: number;
  /** JSON unless it is a string. Absent for a body that was not recorded. */
  body?: unknown;
  type?: string;
  headers?: Record<string, string>;
  requestHeaders?: Record<string, string>;
  postData?: object;
  content?: object;
  at?: number;
}

/** A HAR entry for `METHOD /path`. */
export function entry(
  request: string,
  { status = 200, body, type = 'application/json', at = 0, ...more }: Details = {},
) {
  const [method, path] = request.split(' ');
  const fields = (headers = {}) => Object.entries(headers).map(([name, value]) => ({ name, value }));
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  return {
    startedDateTime: new Date(1e12 + at).toISOString(),
    request: {
      method,
      url: path.startsWith('/') ? API + path : path,
      headers: fields(more.requestHeaders),
      postData: more.postData,
    },
    response: {
      status,
      statusText: '',
      headers: fields(more.headers),
      content: { mimeType: type, text, ...more.content },
    },
  };
}

export const har = (...entries: unknown[]) => ({ log: { entries } });
export const jsonPost = (body: unknown) => ({ mimeType: 'application/json', text: JSON.stringify(body) });
