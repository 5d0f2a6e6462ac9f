import { counted } from 'ngx-mock-api/internal';
import { lostWritesIn } from './contract/lost-writes';
import type { Scan } from './scan';

/** What a scan understood, what it did not, and what it left unmocked. `others` are further things that it cannot mock. */
export function reportOf(scan: Scan, others: readonly string[] = []): string {
  const { calls, leftOut, bases, operationCount, assumedBases, document } = scan;
  const unread = calls.filter(({ problem }) => problem);
  const unseen = [...unseenIn(scan), ...others];
  const lines = [
    `Understood ${(calls.length - unread.length).toLocaleString('en')} of ${counted(calls.length, 'call')}` +
      (unseen.length ? ' that it could find' : '') +
      (operationCount ? `: ${counted(operationCount, 'operation')} below ${listed(bases)}.` : '.'),
    ...section('That is not all that the app asks for:', unseen),
    ...section(
      'Not understood. Write a route for each that you need:',
      unread.map(({ place, problem }) => `${place}: ${problem}.`),
    ),
    ...section(
      'Assumed. If that is wrong, give --base:',
      assumedBases.map(({ name, url, file }) => `"${name}" is ${url}, as in ${file}.`),
    ),
    ...section(
      'Left unmocked:',
      leftOut.map(({ place, method, origin, path, why }) => `${place}: ${method} ${origin}${path}, ${why}.`),
    ),
    ...section(
      "The templates were not all read, so a date or a picture may get another value. That needs the app's @angular/compiler, and Node 20.19 or 22.12:",
      scan.templateFailure ? [scan.templateFailure] : [],
    ),
    ...(operationCount ? lostWritesSection(document) : []),
  ];
  return asText(lines);
}

export function lostWritesSection(contract: object): string[] {
  return section(
    'These writes get an answer, but nothing is stored. To store one, correct its line and put it in the option "operations" of openApiBackend:',
    lostWritesIn(contract).map((line) => `${line},`),
  );
}

/** The requests whose number is not even known. */
export function unseenIn({ missingFiles, unreadClients, unmockedConnections, graphQl }: Scan): string[] {
  return [
    ...missingFiles.map(
      ({ name, place }) =>
        `${place}: it imports ${name}, which is not there. Generate that, as the app's "prestart" may, and scan again.`,
    ),
    ...unreadClients.map(({ name, place, mend }) => `${place}: the scan cannot read what ${name} sends. ${mend}.`),
    ...unmockedConnections.map(({ place, protocol, origin, mocks }) => {
      const why = origin === undefined ? 'a URL that only the running app knows' : "another party's origin";
      return `${place}: ${protocol} connects to ${why}. To mock that, add withSockets() and ${mocks}.`;
    }),
    ...(graphQl && !(graphQl.urls.length && graphQl.schemaFiles.length)
      ? [
          `The app uses ${graphQl.client}, but ${graphQl.urls.length ? 'the workspace has no schema' : 'only the running app knows its URL'}. Add graphqlMocks('${graphQl.urls[0] ?? 'URL'}', { schema }).`,
        ]
      : []),
  ];
}

/** The URLs that an API is below, of which the app's own root is empty. */
export function listed(bases: readonly string[]): string {
  return bases.map((base) => base || '/').join(' and ');
}

export function section(heading: string, lines: readonly string[]): string[] {
  return lines.length ? ['', heading, ...[...new Set(lines)].map((line) => `  ${line}`)] : [];
}

/** The app's own text must not steer a terminal. */
export function asText(lines: readonly string[]): string {
  return lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n');
}
