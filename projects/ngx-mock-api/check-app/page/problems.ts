import type { ɵCall as Call, ɵMockServer as MockServer, ɵSymptom as Symptom } from 'ngx-mock-api';
import { httpUrl, isObject, PREFIX } from 'ngx-mock-api/internal';
import type { AppError } from './app-errors';
import { excerptOf } from './dom';
import type { Problem } from './observation';

const LONGEST_MESSAGE = 400;
const MOST_OF_A_KIND = 30;
/** Where no image could come from in a real browser either. */
const NO_PUBLIC_HOST =
  /^(localhost|127\..*|\[::1\]|[^.]+)$|(^|\.)(example(\.(com|org|net))?|test|invalid|localhost|local)$/;

/** Whether a mock answered a call with a failure. */
export function isRefused({ outcome, answer, realHeads }: Call): boolean {
  const isOfMocks = outcome === 'mocked' || outcome === 'failed' || (answer?.status === 501 && !realHeads.length);
  return isOfMocks && !!answer && (answer.status === 0 || answer.status >= 400);
}

export function refusalOf({ title, answer, outcome, notes }: Call): Problem {
  const body = answer?.body;
  const said = isObject(body) ? (body['error'] ?? body['message'] ?? body['title']) : undefined;
  const reason = excerptOf(typeof said === 'string' ? said.replace(PREFIX, '') : (notes.at(-1) ?? ''), LONGEST_MESSAGE);
  if (outcome === 'unhandled') return { kind: 'refused', message: `${reason} Give it a route.` };
  const result = answer?.status ? `got a ${answer.status}` : 'failed as if the network were down';
  return { kind: 'refused', message: `${title} ${result}. ${reason}`.trim() };
}

export function errorProblems(errors: readonly AppError[], server: MockServer | undefined): Promise<Problem[]> {
  const problemOf = ({ message, stack }: AppError): Promise<Problem> =>
    explained(
      { kind: 'error', message: excerptOf(message, LONGEST_MESSAGE) },
      { kind: 'error', message, stack },
      server,
    );
  return Promise.all(errors.slice(0, MOST_OF_A_KIND).map(problemOf));
}

/** Another party's image is broken only because the check has blocked it, unless its address is made up. */
export async function imageProblems(sources: readonly string[], server: MockServer | undefined): Promise<Problem[]> {
  const mockedOrigins = server?.log
    .calls()
    .flatMap(({ outcome, request }) => (outcome === 'mocked' ? request.url.origin : []));
  const problemOf = async (src: string): Promise<Problem[]> => {
    const url = httpUrl(src, document.baseURI);
    const message = `The image ${JSON.stringify(excerptOf(src))} is broken.`;
    const problem = await explained({ kind: 'image', message }, { kind: 'image', src }, server);
    return url && !problem.mend && isOfAnotherParty(url, [location.origin, ...(mockedOrigins ?? [])]) ? [] : [problem];
  };
  return (await Promise.all([...new Set(sources)].slice(0, MOST_OF_A_KIND).map(problemOf))).flat();
}

export function isOfAnotherParty({ origin, hostname }: URL, ownOrigins: readonly string[]): boolean {
  return !ownOrigins.includes(origin) && !NO_PUBLIC_HOST.test(hostname);
}

export async function explained(problem: Problem, symptom: Symptom, server: MockServer | undefined): Promise<Problem> {
  const diagnosis = await server?.diagnoses.explain?.(symptom);
  if (!diagnosis) return problem;
  return { ...problem, message: `${problem.message}\n${diagnosis.text}\n  ${diagnosis.mend}`, mend: diagnosis.mend };
}
