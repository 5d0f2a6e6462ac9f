import type { ɵDiagnosis as Diagnosis, ɵMockServer as MockServer, ɵSymptom as Symptom } from 'ngx-mock-api';
import { decode, literalPath, preview } from 'ngx-mock-api/internal';
import type { MadeUpAnswer } from '../answers/made-up-log';
import { type Expectation, expectationIn, expectationOfImage, UNKNOWN } from './expectations';
import { routeFor, ruleFor } from './mend-lines';
import type { SourceLines } from './source-lines';
import { lookedUpOn, namedOn, quotedIn, shownAs, type Suspect, textsIn } from './suspects';

/** The texts that may be behind a symptom, the likeliest first. */
interface Evidence {
  readonly suspects: readonly Suspect[];
  readonly expectation: Expectation;
  /** Whether only the names in the code speak for them, and no value. */
  readonly isIndirect?: boolean;
}

interface Mend {
  readonly suspect: Suspect;
  readonly line: string;
  /** Where the line goes. */
  readonly place: string;
}

/** A failed call quotes its URL, but no made-up value makes a mock refuse. A missing file is another matter. */
const FAILED_CALL = /^Http failure (?!.*\.\w+(\?\S*)?: 404)/;
/** Of the same value in each row of a list, a few are enough to find the property. */
const MOST_SUSPECTS = 50;
const MOST_OTHERS_NAMED = 3;

export async function diagnose(
  symptom: Symptom,
  answers: readonly MadeUpAnswer[],
  sources: SourceLines,
  server: MockServer,
): Promise<Diagnosis | undefined> {
  const texts = textsIn(answers);
  const { suspects, expectation, isIndirect } =
    symptom.kind === 'image' ? evidenceOfImage(symptom.src, texts) : await evidenceOfError(symptom, texts, sources);
  const mends = suspects.slice(0, MOST_SUSPECTS).flatMap((suspect) => mendFor(suspect, expectation, server) ?? []);
  const [first, ...others] = mends.filter(({ line }, at) => mends.findIndex((each) => each.line === line) === at);
  if (!first) return undefined;

  const { suspect, line, place } = first;
  const trouble = symptom.kind === 'image' ? 'A broken image' : 'An error';
  const hasNamesake = others.some((other) => other.suspect.property === suspect.property);
  const rivals = others.slice(0, MOST_OTHERS_NAMED).map((other) => sourceOf(other.suspect, hasNamesake));
  const sentences = [
    isIndirect || rivals.length ? `This is only a guess. ${trouble} may come` : `${trouble} comes`,
    `from the made-up value ${preview(suspect.value)} of ${sourceOf(suspect, hasNamesake)}, which the app takes for ${expectation.what}.`,
    ...(rivals.length ? [`Or it comes from ${rivals.join(', or ')}.`] : []),
    `To correct it, ${place}${expectation.toFillIn ? `, with ${expectation.toFillIn}` : ''}:`,
  ];
  return { text: sentences.join(' '), mend: line };
}

function evidenceOfImage(src: string, texts: readonly Suspect[]): Evidence {
  const suspects = shownAs(src, texts);
  const value = suspects.at(0)?.value ?? '';
  const address = src.includes(value) ? src : decode(src);
  return { suspects, expectation: expectationOfImage(address.slice(0, address.lastIndexOf(value))) };
}

async function evidenceOfError(
  { message, stack = '' }: Extract<Symptom, { kind: 'error' }>,
  texts: readonly Suspect[],
  sources: SourceLines,
): Promise<Evidence> {
  if (!texts.length || FAILED_CALL.test(message)) return { suspects: [], expectation: UNKNOWN };
  const lines = await sources.on(stack);
  const known = expectationIn(message);
  const unfit = texts.filter(({ value }) => !known?.accepts?.(value));
  const quoted = quotedIn(message, lines, unfit);
  if (quoted.length) return { suspects: quoted, expectation: known ?? UNKNOWN };
  if (known) return { suspects: namedOn(lines, unfit) ?? [], expectation: known, isIndirect: true };
  const foundNothing = message.includes('properties of undefined');
  return { suspects: foundNothing ? lookedUpOn(lines, texts) : [], expectation: UNKNOWN, isIndirect: true };
}

/** `undefined` for a value that the user or the app gave, and that so was not made up. */
function mendFor(suspect: Suspect, { code }: Expectation, server: MockServer): Mend | undefined {
  const { answer, path, property, value } = suspect;
  const keeper = answer.keeperOf?.(path, value);
  if (keeper === 'user' || wasSent(value, server)) return undefined;
  if (keeper)
    return { suspect, line: ruleFor(keeper.resource, property, code), place: 'give openApiBackend this option' };

  const [method, pattern] = answer.route.split(/ (.*)/s);
  const { origin, pathname } = answer.call.request.url;
  // The contract's own pattern may match only where letter case is ignored.
  const fits = server.matcher(method, pattern, answer.site)(answer.call);
  const line = routeFor(method, fits ? pattern : origin + literalPath(pathname), path, code);
  return { suspect, line, place: "import mapBody from 'ngx-mock-api' and put this first in the list of mocks" };
}

/** Whether the app wrote it before any answer had it. */
function wasSent(value: string, { log }: MockServer): boolean {
  const holds = (body: unknown): boolean => !!JSON.stringify(body)?.includes(JSON.stringify(value));
  const first = log.calls().find(({ request, answer }) => holds(request.body) || holds(answer?.body));
  return holds(first?.request.body);
}

function sourceOf({ answer, path, property }: Suspect, needsWholePath: boolean): string {
  const { method, url } = answer.call.request;
  const name = needsWholePath ? path.filter((step) => typeof step === 'string').join('.') : property;
  return `${name ? `"${name}" in ` : ''}${method} ${url.pathname}`;
}
