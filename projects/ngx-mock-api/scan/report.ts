import { counted } from 'ngx-mock-api/internal';
import type { Scan } from './scan';

/** What a scan understood, what it did not, and what it left unmocked. */
export function reportOf({ calls, leftOut, bases, operationCount }: Scan): string {
  const unread = calls.filter(({ problem }) => problem);
  const lines = [
    `Understood ${calls.length - unread.length} of ${counted(calls.length, 'call')}` +
      (operationCount ? `: ${counted(operationCount, 'operation')} below ${listed(bases)}.` : '.'),
    ...section(
      'Not understood:',
      unread.map(({ place, problem }) => `${place}: ${problem}.`),
    ),
    ...section(
      'Left unmocked:',
      leftOut.map(({ place, method, origin, path, why }) => `${place}: ${method} ${origin}${path}, ${why}.`),
    ),
  ];
  // The app's own text must not steer a terminal.
  return lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n');
}

/** The URLs that an API is below, of which the app's own root is empty. */
export function listed(bases: readonly string[]): string {
  return bases.map((base) => base || '/').join(' and ');
}

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length ? ['', heading, ...[...new Set(lines)].map((line) => `  ${line}`)] : [];
}
