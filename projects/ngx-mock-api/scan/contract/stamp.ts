import { isObject } from 'ngx-mock-api/internal';
import { createHash } from 'node:crypto';

export type Document = Readonly<Record<string, unknown>>;

/** What a scan notes in its document, under `x-scan`. */
export interface Stamp {
  readonly version: 1;
  /** Of the document as it was written, by which an edit is noticed. */
  readonly checksum: string;
  /** Of what the scan found, by which a change of the app is noticed under any edit. */
  readonly findings: string;
  readonly base?: string;
  /** What the app needed beside the contract, so that the next scan can say what is new. */
  readonly needs: readonly string[];
}

export function stamped(document: Document, notes: Omit<Stamp, 'version' | 'checksum'>): Document {
  const stamp: Stamp = { version: 1, checksum: checksumOf(document), ...notes };
  return { ...document, 'x-scan': stamp };
}

/** After the scan itself has added to it. */
export function restamped(document: Document): Document {
  return { ...document, 'x-scan': { ...stampOf(document), checksum: checksumOf(document) } };
}

/** `undefined` for a document that was written by hand, or by a release that left none. */
export function stampOf(document: Document): Stamp | undefined {
  const stamp = document['x-scan'];
  const isKnown = isObject(stamp) && stamp['version'] === 1 && Array.isArray(stamp['needs']);
  return isKnown ? (stamp as unknown as Stamp) : undefined;
}

export function isUntouched(document: Document): boolean {
  return stampOf(document)?.checksum === checksumOf(document);
}

/** Of its content, so that a formatter or other line endings are no edit. */
function checksumOf(document: Document): string {
  return hashOf({ ...document, 'x-scan': undefined });
}

/** Moving a call to another file, or rewording a comment, changes nothing that the backend does. */
export function checksumOfFindings({ servers, paths, components }: Document): string {
  return hashOf(withoutDescriptions({ servers, paths, components }));
}

export function withoutDescriptions(value: unknown): unknown {
  if (!isObject(value)) return Array.isArray(value) ? value.map(withoutDescriptions) : value;
  const kept = Object.entries(value).filter(([name, inner]) => name !== 'description' || typeof inner !== 'string');
  return Object.fromEntries(kept.map(([name, inner]) => [name, withoutDescriptions(inner)]));
}

function hashOf(value: unknown): string {
  const sorted = (_: string, inner: unknown): unknown =>
    isObject(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner;
  return createHash('sha256').update(JSON.stringify(value, sorted)).digest('hex').slice(0, 16);
}

export function textOf(document: Document): string {
  return `${JSON.stringify(document, null, 2)}\n`;
}
