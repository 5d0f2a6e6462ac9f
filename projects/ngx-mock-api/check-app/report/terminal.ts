import { counted } from 'ngx-mock-api/internal';
import type { Result, Screen, Skipped } from '../tour/result';

const WIDEST_ROUTE = 40;
const WIDEST_PROBLEM = 110;

export function progressLine(done: Screen | Skipped, count: number, total: number): string {
  return `${`${count}/${total}`.padStart(7)}  ${verdictOn(done).padEnd(7)}  ${onOneLine(done.route)}`;
}

function verdictOn(done: Screen | Skipped): string {
  if ('reason' in done) return 'skipped';
  return done.problems.length ? 'BROKEN' : 'sound';
}

/** The broken screens with their first problem, each mend once, and the count. */
export function tableOf(result: Result): string {
  const broken = result.screens.filter(({ problems }) => problems.length);
  const width = Math.min(WIDEST_ROUTE, Math.max(0, ...broken.map(({ route }) => route.length)));
  const rows = broken.map(({ route, problems: [first, ...others] }) => {
    const [line] = first.message.split('\n');
    const text = line.length > WIDEST_PROBLEM ? `${line.slice(0, WIDEST_PROBLEM)}…` : line;
    return `${onOneLine(route).padEnd(width)}  ${first.kind.padEnd(11)}  ${text}${others.length ? ` (+${others.length})` : ''}`;
  });
  const withMends = broken.flatMap(({ problems }) => problems.filter(({ mend }) => mend));
  const mends = new Map(withMends.map(({ mend, message }) => [mend, message.slice(message.indexOf('\n') + 1)]));
  return [rows.join('\n'), ...mends.values(), summaryOf(result)].filter(Boolean).join('\n\n');
}

export function summaryOf({ screens, skipped }: Result): string {
  const sound = screens.filter(({ problems }) => !problems.length).length;
  const others = skipped.length
    ? ` ${counted(skipped.length, 'other route')} ${skipped.length === 1 ? 'was' : 'were'} skipped.`
    : '';
  return `${sound} of ${counted(screens.length, 'screen')} ${sound === 1 ? 'is' : 'are'} sound.${others}`;
}

export function jsonOf({ screens, skipped }: Result): string {
  return JSON.stringify(
    {
      screens: screens.map(({ route, url, user, problems }) => ({ route, url, user, problems })),
      skipped: skipped.map(({ route, reason }) => ({ route, reason })),
    },
    null,
    2,
  );
}

function onOneLine(text: string): string {
  return text.replaceAll('\n', '\\n');
}
