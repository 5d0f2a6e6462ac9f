import type { RecordedAnswer, RecordedCall } from '../fixtures/src/har/recording';
import { fileNames } from '../fixtures/src/naming/file-names';
import { withoutSecrets } from '../fixtures/src/naming/names-to-try';
import { canonicalBody, canonicalQuery } from '../fixtures/src/naming/request-identity';
import { type Finder, redact } from 'ngx-mock-api/internal';

/** Leaves room for the folder itself within what file systems allow for a path. */
const LONGEST_PATH = 800;

/** A call that is worth a fixture. */
export interface Candidate {
  readonly call: RecordedCall;
  /** Its path below the base. */
  readonly segments: readonly string[];
  readonly answer: RecordedAnswer;
}

export type Assignment = Candidate & ({ readonly file: string } | { readonly whyNot: string });

interface Named extends Candidate {
  /** The file for any query and body. */
  readonly general: string;
  /** The file for this request alone. Absent where no name could be found again without its secret. */
  readonly specific?: string;
  readonly hasSecret: boolean;
  /** The request as text: as it was sent, and without its secrets. */
  readonly exact: string;
  readonly identity: string;
}

/** Gives each distinct request a file of its own, or says why it gets none. No name holds a secret or a hash of one. */
export function assignFiles(candidates: readonly Candidate[], findKnown: Finder | undefined): Assignment[] {
  const named = candidates.map((candidate) => nameOf(candidate, findKnown));
  const identities = new Map<string, Set<string>>();
  for (const { general, identity } of named)
    identities.set(general, (identities.get(general) ?? new Set()).add(identity));
  // Alone on its path, a sign-in answers for any user name too.
  const fileOf = ({ general, specific, hasSecret }: Named): string =>
    !specific || (hasSecret && identities.get(general)?.size === 1) ? general : specific;

  /** By lower-case name, since Windows and macOS take two spellings for one file. */
  const owners = new Map<string, Named>();
  for (const each of named) {
    const key = fileOf(each).toLowerCase();
    const owner = owners.get(key);
    if (!owner || takesOver(each, owner)) owners.set(key, each);
  }
  return named.map((each) => {
    const file = fileOf(each);
    const owner = owners.get(file.toLowerCase()) ?? each;
    if (file.length > LONGEST_PATH) return { ...each, whyNot: 'its path is too long for a file' };
    if (owner === each) return { ...each, file };
    if (fileOf(owner) !== file) return { ...each, whyNot: `only letter case sets it apart from ${fileOf(owner)}` };
    return { ...each, whyNot: whyShared(each, owner) };
  });
}

function nameOf(candidate: Candidate, findKnown: Finder | undefined): Named {
  const { method, url, body } = candidate.call;
  const segments = candidate.segments.map((segment) => (redact(segment, findKnown).secrets.length ? null : segment));
  const request = { method, segments, query: url.searchParams, body };
  const masked = withoutSecrets(request);
  const detailsOf = (each: typeof masked): string => [canonicalQuery(each.query), canonicalBody(each.body)].join('\n');
  // The browser masks by names and shapes, and cannot know what else in a request is secret.
  const isFindable = !segments.includes(null) && !findKnown?.(detailsOf(masked)).length;
  return {
    ...candidate,
    general: `${fileNames({ ...request, query: new URLSearchParams(), body: null })[0]}.json`,
    specific: isFindable ? `${fileNames(masked)[0]}.json` : undefined,
    hasSecret: detailsOf(masked) !== detailsOf(request),
    exact: [
      url.origin,
      url.pathname,
      detailsOf(request),
      body === undefined && candidate.call.entry.request?.postData?.text,
    ].join('\n'),
    identity: detailsOf(masked),
  };
}

/** Of a wrong password and then the right one, the fixture is for the right one. */
function takesOver(later: Named, owner: Named): boolean {
  const differsInSecret = later.identity === owner.identity && later.exact !== owner.exact && later.hasSecret;
  return differsInSecret && owner.answer.status >= 400 && later.answer.status < 400;
}

function whyShared(each: Named, owner: Named): string {
  if (each.exact === owner.exact) return 'a repeat; the first answer is kept';
  if (each.call.url.origin !== owner.call.url.origin)
    return 'another origin has the same path; --base takes one of them';
  if (each.identity === owner.identity && (each.hasSecret || !each.specific))
    return 'only a secret sets it apart from one that is kept';
  return 'no file name can tell it from another request; write a handler for it';
}
