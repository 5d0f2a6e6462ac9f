import { toBase64, toBytes } from 'ngx-mock-api/internal';
import { mockedFetch } from './mocked-fetch';
import type { Network } from './network';

/** No browser can draw this, so the image fires `error` as it does for a 404. */
const BROKEN = 'data:,';
const NOT_MOCKED = 501;

/** The `data:` URL that an image is to show, or `undefined` where the real server is to be asked. */
export async function pictureFor(url: URL, network: Network): Promise<string | undefined> {
  if (!network.browser.mayMatch('GET', url)) return standInFor(url);
  let isReal = false;
  const fetchReal = (): Promise<Response> => {
    isReal = true;
    return network.fetchReal(url.href, { mode: 'no-cors', credentials: 'include' });
  };
  try {
    const init: RequestInit = { credentials: 'include', headers: { Accept: 'image/*,*/*;q=0.8' } };
    const response = await mockedFetch(network, fetchReal)(url.href, init);
    return isReal ? undefined : await shownAs(response, url);
  } catch {
    return isReal ? undefined : BROKEN;
  }
}

async function shownAs(response: Response, url: URL): Promise<string> {
  if (!response.ok) return response.status === NOT_MOCKED ? standInFor(url) : BROKEN;
  const blob = await response.blob();
  // A contract often says no more of a picture than that it is a file, and the sample of that is no picture.
  const isPicture = blob.type.startsWith('image/') || (await isDrawable(blob));
  return isPicture ? dataUrlOf(blob.type, new Uint8Array(await blob.arrayBuffer())) : standInFor(url);
}

async function isDrawable(blob: Blob): Promise<boolean> {
  try {
    (await createImageBitmap(blob)).close();
    return true;
  } catch {
    return false;
  }
}

/** A landscape in a colour that follows from the path. */
function standInFor({ pathname }: URL): string {
  const hue = [...pathname].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0) * 47) % 360, 0);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400" viewBox="0 0 10 10" preserveAspectRatio="xMidYMid slice"><path d="M0 0h10v10H0z" fill="hsl(${hue} 40% 50%)"/><g fill="#fff" opacity=".4"><circle cx="7" cy="3" r="1"/><path d="M0 10l3.5-5L6 8l1.5-1.5L10 10z"/></g></svg>`;
  return dataUrlOf('image/svg+xml', toBytes(svg));
}

function dataUrlOf(type: string, bytes: Uint8Array): string {
  return `data:${type.replace(/;.*/, '')};base64,${toBase64(bytes)}`;
}
