import { decodeFile, reasonOf } from 'ngx-mock-api/internal';
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';

/** The text has to fit in one string, and its parsed form in Node's default heap. */
const MOST_MEGABYTES = 256;
const SNIFFED_BYTES = 64 * 1024;

/** Gives the file's text, and refuses what is too large or plainly no HAR before reading it all. */
export function readHarFile(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error(`${path} is no file. Give the path of a .har recording.`);
  const megabytes = stats.size / 2 ** 20;
  if (megabytes > MOST_MEGABYTES) {
    throw new Error(
      `${path} has ${Math.ceil(megabytes)} MB, and the limit is ${MOST_MEGABYTES} MB. Record less, or export only the Fetch/XHR calls.`,
    );
  }
  const start = decodeFile(startOf(path), { isWhole: false });
  if (start.startsWith('PK'))
    throw new Error(`${path} is a zip archive. Record to a .har file with its content embedded.`);
  if (!/^\s*\{/.test(start) || !start.includes('"log"')) {
    throw new Error(
      `${path} is no HAR: it does not start with a "log" object. Export one from the Network tab of a browser.`,
    );
  }
  try {
    return decodeFile(readFileSync(path));
  } catch (error) {
    throw new Error(`${path} cannot be read: ${reasonOf(error)}.`, { cause: error });
  }
}

function startOf(path: string): Uint8Array {
  const file = openSync(path, 'r');
  try {
    const bytes = new Uint8Array(SNIFFED_BYTES);
    return bytes.subarray(0, readSync(file, bytes));
  } finally {
    closeSync(file);
  }
}
