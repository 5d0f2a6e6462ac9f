import { PREFIX, printable, warn } from 'ngx-mock-api/internal';

/** Something that the developer has to mend. */
export interface Problem {
  readonly message: string;
  readonly cause?: unknown;
  /** The request goes on all the same. */
  readonly isWarning?: boolean;
}

export type Report = (problem: Problem) => void;

export function reportOnConsole({ message, cause, isWarning }: Problem): void {
  if (isWarning) return warn(message);
  const line = `${PREFIX} ${printable(message)}`;
  // Before a second argument, a percent sign would be a format.
  console.error(...(cause === undefined ? [line] : [line.replaceAll('%', '%%'), cause]));
}
