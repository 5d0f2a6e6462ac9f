import { counted } from 'ngx-mock-api/internal';

const MOST_LISTED = 10;

/** What `import-har` tells its user. */
export class ImportReport {
  readonly #others: number;
  readonly #files: string[] = [];
  readonly #errors: string[] = [];
  readonly #origins = new Set<string>();
  /** The names of the secrets that were taken out. */
  readonly #removed = new Set<string>();
  readonly #skips = new Map<string, string[]>();

  /** `others` counts the entries that are no HTTP calls at all. */
  constructor(others: number) {
    this.#others = others;
  }

  wrote(file: string, origin: string, removed: readonly string[]): void {
    for (const name of removed) this.#removed.add(name.replace(/[^ -~]/g, '?').slice(0, 60));
    this.#files.push(file);
    this.#origins.add(origin);
  }

  keptError(file: string, status: number): void {
    this.#errors.push(`${file} (${status})`);
  }

  skipped(reason: string, call: string): void {
    if (!this.#skips.get(reason)?.push(call)) this.#skips.set(reason, [call]);
  }

  text({ out, dryRun }: { out: string; dryRun: boolean }): string {
    const [files, origins, skips, others] = [this.#files, this.#origins, this.#skips, this.#others];
    const removed = [...this.#removed].sort();
    const count = counted(files.length, 'file');
    const sections = [section(`${dryRun ? 'Would write' : 'Wrote'} ${count} to ${out}`, files)];
    if (this.#errors.length) {
      sections.push(section('These replay an error. Delete any that is not meant, or record it again', this.#errors));
    }
    for (const [reason, calls] of skips) {
      const more = calls.length > MOST_LISTED ? [`and ${calls.length - MOST_LISTED} more`] : [];
      sections.push(section(`Skipped ${calls.length} (${reason})`, [...calls.slice(0, MOST_LISTED), ...more]));
    }
    if (others) sections.push(`Skipped ${others} (no http or https request)`);
    if (origins.size > 1) sections.push(`The files mix ${[...origins].join(', ')}. Pass --base to take one of them.`);
    if (files.length) {
      sections.push(
        removed.length ? `Removed as secret: ${removed.join(', ')}.` : 'Found nothing that looks secret.',
        'Bodies can still hold secrets and personal data. Read them before you commit.',
      );
    }
    return sections.join('\n\n');
  }
}

function section(heading: string, lines: readonly string[]): string {
  return lines.length ? `${heading}:\n${lines.map((line) => `  ${line}`).join('\n')}` : `${heading}.`;
}
